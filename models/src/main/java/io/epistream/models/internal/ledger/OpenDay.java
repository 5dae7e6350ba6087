package io.epistream.models.internal.ledger;

import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.DayOfWeek;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The clock of one disease and location, and what has been reported on the day it shows. */
public final class OpenDay {
  /** Before any period, with room below it for the length of a window. */
  private static final int NO_PERIOD = Integer.MIN_VALUE / 2;

  private final Cadence cadence;
  private DayUpdates updates = new DayUpdates();
  private LocalDate clock;
  private int latestPeriod;
  private long events;
  private boolean singleCases;
  private boolean restating;
  private boolean unpublished;
  private boolean held;
  private @Nullable LocalDate exportEnd;

  private OpenDay(Cadence cadence, LocalDate clock, int latestPeriod) {
    this.cadence = cadence;
    this.clock = clock;
    this.latestPeriod = latestPeriod;
  }

  /** Sets the clock by a location's first event, which is yet to be recorded. */
  public static OpenDay startingWith(Entry first, Cadence cadence) {
    return new OpenDay(cadence, first.earliestReportDay(), cadence.periodOf(first.date()));
  }

  /** Returns a day with no events and no window yet, whose sums come from elsewhere. */
  public static OpenDay empty(Cadence cadence, LocalDate clock) {
    return new OpenDay(cadence, clock, NO_PERIOD);
  }

  /**
   * Reads version 3 of the layout, 2, which knew of no export, or 1, which did not count events.
   */
  public static OpenDay read(StateReader in) {
    var cadence = new Cadence(in.getInt(), DayOfWeek.of(in.getInt()));
    var day = new OpenDay(cadence, in.getDate(), in.getInt());
    day.singleCases = in.getBoolean();
    day.restating = in.getBoolean();
    day.unpublished = in.getBoolean();
    day.updates = DayUpdates.read(in);
    if (in.version() == 1) {
      day.updates.dropEmptyStrata();
      day.events = day.updates.size();
    } else {
      day.events = in.getLong();
      day.held = in.getBoolean();
      day.exportEnd = in.version() > 2 && in.getBoolean() ? in.getDate() : null;
    }
    return day;
  }

  public StateWriter write(StateWriter out) {
    out.putInt(cadence.days()).putInt(cadence.weekStart().getValue());
    out.putDate(clock).putInt(latestPeriod);
    out.putBoolean(singleCases).putBoolean(restating).putBoolean(unpublished);
    updates.write(out).putLong(events).putBoolean(held).putBoolean(exportEnd != null);
    return exportEnd == null ? out : out.putDate(exportEnd);
  }

  public Cadence cadence() {
    return cadence;
  }

  public LocalDate clock() {
    return clock;
  }

  /** Returns the day on which an event counts: never before the clock. */
  public LocalDate reportDayOf(Entry entry) {
    LocalDate day = entry.earliestReportDay();
    return day.isAfter(clock) ? day : clock;
  }

  /** Whether an event belongs to a report day that has passed. */
  public boolean hasPassed(Entry entry) {
    return entry.earliestReportDay().isBefore(clock);
  }

  public int latestPeriod() {
    return latestPeriod;
  }

  /** Returns the earliest period that the window still holds. */
  public int firstPeriod(Window window) {
    return window.firstPeriod(latestPeriod);
  }

  /** Counts an event on the day that the clock shows. Its cases come before its other numbers. */
  public void record(Entry entry) {
    int period = cadence.periodOf(entry.date());
    updates.of(new Stratum(entry.strain(), entry.measure())).record(period, entry);
    if (!entry.measure().isCases()) {
      return;
    }
    boolean single = entry.kind() == Entry.Kind.NEW && entry.count() <= 1;
    singleCases = single && (singleCases || !hasEvents());
    LocalDate reported = entry.reportDate();
    restating |= entry.kind() != Entry.Kind.NEW && reported != null && reported.isBefore(clock);
    restating |= exportEnd != null;
    unpublished = true;
    held = false;
    events++;

    latestPeriod = Math.max(latestPeriod, period);
  }

  /** Counts the sum of other locations' changes on the day that the clock shows. */
  public void recordAll(DayUpdates sum) {
    updates.append(sum);
    events++;
    sum.forEach(
        (stratum, byPeriod) -> {
          if (stratum.measure().isCases()) {
            latestPeriod = Math.max(latestPeriod, byPeriod.lastPeriod());
          }
        });
  }

  /** Returns a copy with the same clock and window. */
  public OpenDay withoutEvents() {
    return new OpenDay(cadence, clock, latestPeriod);
  }

  public boolean hasEvents() {
    return events > 0;
  }

  /** Returns the events since {@link #takeUpdates} was last called. */
  public DayUpdates updates() {
    return updates;
  }

  /** Hands over the events so far, for the caller to keep until the ledger takes the day. */
  public DayUpdates takeUpdates() {
    DayUpdates taken = updates;
    updates = new DayUpdates();
    return taken;
  }

  /** Whether the day's cases have come one by one, so that more are to be expected. */
  public boolean hasOnlySingleCases() {
    return singleCases;
  }

  /** Whether totals of past report days have come again, as when a file is sent twice. */
  public boolean isRestating() {
    return restating;
  }

  /** Whether an event has come since {@link #markPublished}. */
  public boolean isUnpublished() {
    return unpublished;
  }

  public void markPublished() {
    unpublished = false;
    restating = false;
  }

  /** Whether the day has ended half loaded, and waits for another event. */
  public boolean isHeld() {
    return held;
  }

  public void hold() {
    held = true;
  }

  /** Notes that an export has begun, whose last report day is later than the clock. */
  public void beginExport(LocalDate end) {
    exportEnd = end;
  }

  /**
   * Returns the last report day of an export that has so far only restated earlier days; else null.
   */
  public @Nullable LocalDate exportEnd() {
    return exportEnd;
  }

  /** Ends an export's restatement, and keeps its events for a day that is not before the clock. */
  public void carryTo(LocalDate day) {
    clock = day;
    exportEnd = null;
  }

  /** Starts a later day with no events. The ledger must have taken this one's. */
  public void moveTo(LocalDate day) {
    carryTo(day);
    updates = new DayUpdates();
    events = 0;
    singleCases = false;
    held = false;
    markPublished();
  }

  long events() {
    return events;
  }
}
