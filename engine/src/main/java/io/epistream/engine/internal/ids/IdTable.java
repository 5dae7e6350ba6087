package io.epistream.engine.internal.ids;

import java.util.Arrays;

/**
 * A map from an id's hash to its event's period, by open addressing with linear probing. It takes
 * 16 to 32 bytes an id, where a {@code HashMap} would take 80.
 */
final class IdTable {
  static final int ABSENT = Integer.MIN_VALUE;

  private static final int INITIAL_SLOTS = 8;

  private long[] hashes = new long[INITIAL_SLOTS];
  private int[] periods = emptyPeriods(INITIAL_SLOTS);
  private int size;

  int get(long hash) {
    return periods[slot(hash)];
  }

  void put(long hash, int period) {
    int slot = slot(hash);
    size += periods[slot] == ABSENT ? 1 : 0;
    hashes[slot] = hash;
    periods[slot] = period;
    if (4 * size > 3 * hashes.length) {
      grow();
    }
  }

  private int slot(long hash) {
    int mask = hashes.length - 1;
    int slot = (int) hash & mask;
    while (periods[slot] != ABSENT && hashes[slot] != hash) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldHashes = hashes;
    int[] oldPeriods = periods;
    hashes = new long[2 * oldHashes.length];
    periods = emptyPeriods(hashes.length);
    size = 0;
    for (int i = 0; i < oldHashes.length; i++) {
      if (oldPeriods[i] != ABSENT) {
        put(oldHashes[i], oldPeriods[i]);
      }
    }
  }

  private static int[] emptyPeriods(int slots) {
    int[] periods = new int[slots];
    Arrays.fill(periods, ABSENT);
    return periods;
  }
}
