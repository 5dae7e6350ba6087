package io.epistream.engine.internal.store;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where surveillance keeps what it carries between events. Every value starts with its version. */
public interface SurveillanceStore {
  /** The kinds of value. Each key is {@code disease/location}, or starts with it and a slash. */
  enum Slot {
    OPEN_DAY,
    SEGMENT,
    LEDGER,
    ESTIMATOR,
    ALERTS,
    ID,
    /** What a parent holds of its children, and whom a child reports to. */
    HIERARCHY
  }

  byte @Nullable [] get(Slot slot, String key);

  /** Stores a value; null deletes it. */
  void put(Slot slot, String key, byte @Nullable [] value);

  /**
   * Stores a location's open day. It changes with every event, so the store may ask for its bytes
   * as late as it can: before they are read, or committed.
   */
  default void putOpenDay(String key, Supplier<byte[]> value) {
    put(Slot.OPEN_DAY, key, value.get());
  }

  /** Deletes every value whose key starts with this and a slash. */
  void deleteUnder(Slot slot, String key);

  /** Returns the keys that start with this and a slash. */
  List<String> keysUnder(Slot slot, String key);
}
