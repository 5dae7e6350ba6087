package io.epistream.engine.internal.store;

import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stores of a replay. They hold the same bytes as the topology's, so results cannot differ. */
public final class InMemoryStore implements SurveillanceStore {
  private record Address(Slot slot, String key) {}

  private final Map<Address, byte[]> values = new HashMap<>();

  @Override
  public byte @Nullable [] get(Slot slot, String key) {
    return values.get(new Address(slot, key));
  }

  @Override
  public void put(Slot slot, String key, byte @Nullable [] value) {
    values.compute(new Address(slot, key), (address, before) -> value);
  }

  @Override
  public void deleteUnder(Slot slot, String key) {
    keysUnder(slot, key).forEach(found -> put(slot, found, null));
  }

  @Override
  public List<String> keysUnder(Slot slot, String key) {
    return values.keySet().stream()
        .filter(address -> address.slot() == slot && address.key().startsWith(key + "/"))
        .map(Address::key)
        .sorted()
        .toList();
  }
}
