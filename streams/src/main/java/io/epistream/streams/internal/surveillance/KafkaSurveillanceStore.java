package io.epistream.streams.internal.surveillance;

import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.streams.internal.support.CommitHook;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** The persistent, changelogged stores of one task. Their names and keys are a stored format. */
final class KafkaSurveillanceStore implements SurveillanceStore {
  /** How many ids are held in memory, and how many a slice of a sweep looks at. */
  private static final int IDS_PER_STEP = 1000;

  private static final String OPEN_DAYS = "open-days";
  private static final String MEMORY = "memory";
  private static final String IDS = "ids";
  private static final String COMMIT_HOOK = "commit-hook";
  static final List<String> NAMES = List.of(OPEN_DAYS, MEMORY, IDS, COMMIT_HOOK);

  private final KeyValueStore<String, byte[]> openDays;
  private final KeyValueStore<String, byte[]> memory;
  private final KeyValueStore<String, byte[]> ids;

  /** The open days that have changed since the last commit. */
  private final Map<String, Supplier<byte[]>> unwritten = new HashMap<>();

  KafkaSurveillanceStore(ProcessingContext context) {
    context.<CommitHook>getStateStore(COMMIT_HOOK).beforeCommit(this::writeOpenDays);
    openDays = context.getStateStore(OPEN_DAYS);
    memory = context.getStateStore(MEMORY);
    ids = context.getStateStore(IDS);
  }

  static List<StoreBuilder<?>> builders() {
    return List.of(
        builder(OPEN_DAYS),
        builder(MEMORY).withCachingEnabled(),
        builder(IDS),
        CommitHook.named(COMMIT_HOOK));
  }

  @Override
  public byte @Nullable [] get(Slot slot, String key) {
    Supplier<byte[]> changed = slot == Slot.OPEN_DAY ? unwritten.get(key) : null;
    return changed != null ? changed.get() : store(slot).get(address(slot, key));
  }

  @Override
  public void put(Slot slot, String key, byte @Nullable [] value) {
    if (slot == Slot.OPEN_DAY) {
      unwritten.remove(key);
    }
    store(slot).put(address(slot, key), value);
  }

  @Override
  public void putOpenDay(String key, Supplier<byte[]> value) {
    unwritten.put(key, value);
  }

  @Override
  public void deleteUnder(Slot slot, String key) {
    String from = key + "/";
    while (from != null) {
      from = sweep(slot, key, from, value -> true);
    }
  }

  @Override
  public List<String> keysUnder(Slot slot, String key) {
    List<String> keys = new ArrayList<>();
    try (KeyValueIterator<String, byte[]> range = store(slot).range(key + "/", key + "0")) {
      range.forEachRemaining(entry -> keys.add(entry.key));
    }
    return keys;
  }

  void forEachLocation(Consumer<String> action) {
    try (KeyValueIterator<String, byte[]> all = openDays.all()) {
      all.forEachRemaining(entry -> action.accept(entry.key));
    }
  }

  /**
   * Looks at some of the values under a key, from a later key on, and deletes the expired ones.
   *
   * @return the key to go on from; null at the end
   */
  @Nullable String sweep(Slot slot, String location, String from, Predicate<byte[]> expired) {
    List<String> doomed = new ArrayList<>();
    String next;
    // '0' follows '/', so the range ends after the last key under this one.
    try (KeyValueIterator<String, byte[]> range = store(slot).range(from, location + "0")) {
      for (int seen = 0; seen < IDS_PER_STEP && range.hasNext(); seen++) {
        KeyValue<String, byte[]> id = range.next();
        if (expired.test(id.value)) {
          doomed.add(id.key);
        }
      }
      next = range.hasNext() ? range.next().key : null;
    }
    doomed.forEach(store(slot)::delete);
    return next;
  }

  private void writeOpenDays() {
    unwritten.forEach((key, value) -> openDays.put(key, value.get()));
    unwritten.clear();
  }

  private KeyValueStore<String, byte[]> store(Slot slot) {
    return switch (slot) {
      case OPEN_DAY -> openDays;
      case ID -> ids;
      case SEGMENT, HIERARCHY, LEDGER, ESTIMATOR, ALERTS -> memory;
    };
  }

  private static String address(Slot slot, String key) {
    return switch (slot) {
      case OPEN_DAY, SEGMENT, HIERARCHY, ID -> key;
      case LEDGER -> key + "/ledger";
      case ESTIMATOR -> key + "/estimator";
      case ALERTS -> key + "/alerts";
    };
  }

  private static StoreBuilder<KeyValueStore<String, byte[]>> builder(String name) {
    return Stores.keyValueStoreBuilder(
        Stores.persistentKeyValueStore(name), Serdes.String(), Serdes.ByteArray());
  }
}
