package io.epistream.models.internal.ledger;

import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The counts of one stratum over consecutive periods, with the running totals behind them.
 *
 * <p>A period's count is its running total less the one before it. The first running total is only
 * a baseline, since nobody knows when its cases fell; periods between two running totals count as
 * zero, and their cases fall on the later one. Of a total and a running total for one period, the
 * last to come stands.
 */
final class PeriodCounts {
  private static final long MISSING = Long.MIN_VALUE;

  /** 2^64 over the golden ratio, as in Fibonacci hashing. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /**
   * A running total, and the day within its period that it was given for.
   *
   * @param overridden whether a total has since replaced the period's count
   */
  private record RunningTotal(long total, long day, boolean overridden) {}

  private final NavigableMap<Integer, RunningTotal> runningTotals = new TreeMap<>();
  private int first;
  private long[] counts = new long[0];

  static PeriodCounts read(StateReader in) {
    var stored = new PeriodCounts();
    stored.first = in.getInt();
    stored.counts = new long[in.getInt()];
    Arrays.setAll(stored.counts, i -> in.getLong());
    for (int i = in.getInt(); i > 0; i--) {
      stored.runningTotals.put(
          in.getInt(),
          new RunningTotal(in.getLong(), in.getLong(), in.version() > 2 && in.getBoolean()));
    }
    return stored;
  }

  void write(StateWriter out) {
    out.putInt(first).putInt(counts.length);
    for (long count : counts) {
      out.putLong(count);
    }
    out.putInt(runningTotals.size());
    runningTotals.forEach(
        (period, running) ->
            out.putInt(period)
                .putLong(running.total())
                .putLong(running.day())
                .putBoolean(running.overridden()));
  }

  boolean isEmpty() {
    return counts.length == 0;
  }

  int firstPeriod() {
    return first;
  }

  int lastPeriod() {
    return first + counts.length - 1;
  }

  /** Returns NaN for a missing period. */
  double count(int period) {
    return has(period) ? (double) counts[period - first] : Double.NaN;
  }

  /** Gives each period whose count is new or different, with the difference. */
  void forEachChangeSince(PeriodCounts earlier, BiConsumer<Integer, Long> action) {
    for (int period = first; period <= lastPeriod(); period++) {
      if (has(period)
          && (!earlier.has(period) || earlier.countOrZero(period) != countOrZero(period))) {
        action.accept(period, countOrZero(period) - earlier.countOrZero(period));
      }
    }
  }

  /**
   * Returns these counts over some periods, with each gap filled from the count before it, or else
   * the first.
   */
  PeriodCounts carriedOver(int from, int to) {
    var carried = new PeriodCounts();
    carried.first = from;
    carried.counts = new long[to - from + 1];
    long known = Arrays.stream(counts).filter(count -> count != MISSING).findFirst().orElse(0);
    for (int period = from; period <= to; period++) {
      known = has(period) ? counts[period - first] : known;
      carried.counts[period - from] = known;
    }
    return carried;
  }

  /** Returns a hash of the periods and their counts, which is the same in every release. */
  long checksum(long seed) {
    long hash = seed;
    for (int period = first; period <= lastPeriod(); period++) {
      if (has(period)) {
        hash = ((hash + period) * MIXER + countOrZero(period)) * MIXER;
        hash ^= hash >>> Integer.SIZE;
      }
    }
    return hash;
  }

  long sum() {
    return Arrays.stream(counts).filter(count -> count != MISSING).sum();
  }

  void add(int period, long change) {
    replace(period, countOrZero(period) + change);
  }

  void setTotal(int period, long count) {
    replace(period, count);
    runningTotals.computeIfPresent(
        period, (unused, old) -> new RunningTotal(old.total(), old.day(), true));
  }

  void setRunningTotal(int period, long total, long day) {
    RunningTotal old = runningTotals.get(period);
    if (old != null && !old.overridden() && day < old.day()) {
      return;
    }
    cover(period);
    runningTotals.put(period, new RunningTotal(total, day, false));
    long change = old == null ? 0 : total - old.total();
    if (old == null || old.overridden()) {
      derive(period);
    } else if (has(period)) {
      add(period, change);
    }
    Map.Entry<Integer, RunningTotal> next = runningTotals.higherEntry(period);
    if (next == null || next.getValue().overridden()) {
      return;
    }
    if (old == null) {
      derive(next.getKey());
    } else {
      add(next.getKey(), -change);
    }
  }

  /** Forgets earlier periods, and then any missing ones that lead the rest. */
  void dropBefore(int period) {
    runningTotals.headMap(period).clear();
    int start = Math.max(first, period);
    while (start <= lastPeriod() && !has(start) && !runningTotals.containsKey(start)) {
      start++;
    }
    counts = Arrays.copyOfRange(counts, Math.min(start - first, counts.length), counts.length);
    first = start;
  }

  private void replace(int period, long count) {
    cover(period);
    counts[period - first] = count;
  }

  private void derive(int period) {
    Map.Entry<Integer, RunningTotal> running = runningTotals.floorEntry(period);
    Map.Entry<Integer, RunningTotal> before = runningTotals.lowerEntry(period);
    long rest = running.getValue().total();
    if (before == null) {
      if (rest == 0) {
        replace(period, 0);
      } else if (countOrZero(period) >= rest) {
        // A period's count is only a part of its running total, so this one was sent as the wrong
        // kind.
        replace(period, MISSING);
      }
      return;
    }
    rest -= before.getValue().total();
    for (int between = before.getKey() + 1; between < period; between++) {
      add(between, 0);
      rest -= countOrZero(between);
    }
    replace(period, rest);
  }

  private boolean has(int period) {
    return period >= first && period <= lastPeriod() && counts[period - first] != MISSING;
  }

  private long countOrZero(int period) {
    return has(period) ? counts[period - first] : 0;
  }

  private void cover(int period) {
    if (isEmpty()) {
      first = period;
    }
    int start = Math.min(first, period);
    int length = Math.max(lastPeriod(), period) - start + 1;
    if (length > counts.length) {
      long[] grown = new long[length];
      Arrays.fill(grown, MISSING);
      System.arraycopy(counts, 0, grown, first - start, counts.length);
      counts = grown;
      first = start;
    }
  }
}
