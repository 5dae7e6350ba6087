package io.epistream.models.internal.ledger;

import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What a run of events has said of one stratum, period by period. */
final class PeriodUpdates {
  /** In place of a total or a running total, which cannot be negative. */
  private static final long UNSET = -1;

  /** The numbers stored for each period. */
  private static final int WIDTH = 6;

  /** The stored flags. Layouts before version 3 had only the first. */
  private static final int ADDS = 1;

  private static final int RUNNING_LAST = 2;

  /**
   * The net effect of events on one period: a running total and a total, in the order in which they
   * came, and then cases added.
   *
   * @param runningDay the day that the running total was given for, since the epoch
   * @param adds whether any event was of kind new, which makes even a sum of zero a known count
   * @param runningLast whether a running total came after the total
   */
  private record Update(
      long total, long running, long runningDay, long added, boolean adds, boolean runningLast) {
    static Update of(Entry entry) {
      return switch (entry.kind()) {
        case NEW -> adding(entry.count());
        case TOTAL -> new Update(entry.count(), UNSET, 0, 0, false, false);
        case CUMULATIVE ->
            new Update(UNSET, entry.count(), entry.date().toEpochDay(), 0, false, false);
      };
    }

    static Update adding(long count) {
      return new Update(UNSET, UNSET, 0, count, true, false);
    }

    static Update read(StateReader in) {
      long total = in.getLong();
      long running = in.getLong();
      long runningDay = in.getLong();
      long added = in.getLong();
      int flags = in.getInt();
      return new Update(
          total, running, runningDay, added, (flags & ADDS) != 0, (flags & RUNNING_LAST) != 0);
    }

    /** This is associative, so a day's events may be combined in runs of any length. */
    Update followedBy(Update later) {
      boolean replaces = later.total != UNSET;
      Update latestRunning =
          later.running != UNSET && (running == UNSET || later.runningDay >= runningDay)
              ? later
              : this;
      return new Update(
          replaces ? later.total : total,
          latestRunning.running,
          latestRunning.runningDay,
          replaces ? later.added : added + later.added,
          adds || later.adds,
          replaces ? later.runningLast : runningLast || (total != UNSET && later.running != UNSET));
    }
  }

  private final NavigableMap<Integer, Update> byPeriod = new TreeMap<>();

  static PeriodUpdates read(StateReader in) {
    var updates = new PeriodUpdates();
    for (int left = in.getInt() / WIDTH; left > 0; left--) {
      updates.byPeriod.put(in.getInt(), Update.read(in));
    }
    return updates;
  }

  void write(StateWriter out) {
    out.putInt(byPeriod.size() * WIDTH);
    byPeriod.forEach(
        (period, update) ->
            out.putInt(period)
                .putLong(update.total)
                .putLong(update.running)
                .putLong(update.runningDay)
                .putLong(update.added)
                .putInt((update.adds ? ADDS : 0) | (update.runningLast ? RUNNING_LAST : 0)));
  }

  void record(int period, Entry entry) {
    byPeriod.merge(period, Update.of(entry), Update::followedBy);
  }

  void add(int period, long count) {
    byPeriod.merge(period, Update.adding(count), Update::followedBy);
  }

  long added(int period) {
    Update update = byPeriod.get(period);
    return update == null ? 0 : update.added;
  }

  long allAdded() {
    return byPeriod.values().stream().mapToLong(Update::added).sum();
  }

  int lastPeriod() {
    return byPeriod.isEmpty() ? Integer.MIN_VALUE : byPeriod.lastKey();
  }

  void append(PeriodUpdates later) {
    later.byPeriod.forEach((period, update) -> byPeriod.merge(period, update, Update::followedBy));
  }

  void dropBefore(int period) {
    byPeriod.headMap(period).clear();
  }

  void applyTo(PeriodCounts counts) {
    byPeriod.forEach(
        (period, update) -> {
          if (update.runningLast) {
            counts.setTotal(period, update.total);
          }
          if (update.running != UNSET) {
            counts.setRunningTotal(period, update.running, update.runningDay);
          }
          if (update.total != UNSET && !update.runningLast) {
            counts.setTotal(period, update.total);
          }
          if (update.adds) {
            counts.add(period, update.added);
          }
        });
  }

  int size() {
    return byPeriod.size();
  }
}
