package io.epistream.engine.internal.ids;

import java.util.concurrent.atomic.AtomicLong;

/** How many more ids the locations of a process may hold in memory. Thread-safe. */
public final class IdBudget {
  /** The most that an {@link IdTable} takes for an id. */
  private static final int BYTES_AN_ID = 32;

  /** Ids may have this part of the heap: four million of them for each gigabyte. */
  private static final int HEAP_PARTS = 8;

  private final AtomicLong left;

  public IdBudget(long ids) {
    left = new AtomicLong(ids);
  }

  public static IdBudget ofHeap() {
    return new IdBudget(Runtime.getRuntime().maxMemory() / HEAP_PARTS / BYTES_AN_ID);
  }

  public boolean take(long ids) {
    return left.getAndUpdate(now -> now >= ids ? now - ids : now) >= ids;
  }

  void giveBack(long ids) {
    left.addAndGet(ids);
  }
}
