package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.counting.Disposition;
import io.epistream.engine.internal.counting.EventCounter;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.counting.Watermarks;
import io.epistream.engine.internal.ids.IdBudget;
import io.epistream.engine.internal.inputs.ParentRequest;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.parents.ChildQueues;
import io.epistream.engine.internal.parents.ChildReporter;
import io.epistream.engine.internal.parents.MissedReports;
import io.epistream.engine.internal.records.Entries;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.ledger.DayUpdates;
import io.epistream.models.internal.ledger.Entry;
import io.epistream.models.internal.ledger.Ledger;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows a location by its own notifications, and passes its changes on to its parents. */
public final class LocationTracker extends Tracker {
  private final SurveillanceStore store;
  private final EventCounter counter;
  private final ChildReporter parents;
  private final AlertMargin margin = new AlertMargin();
  private boolean adopted;

  LocationTracker(
      LocationProfile profile,
      SurveillanceStore store,
      SurveillanceListener listener,
      IdBudget budget) {
    super(profile, store, listener, budget);
    this.store = store;
    counter = new EventCounter(profile.window(), days.open, days::ledger, this::close);
    parents = new ChildReporter(profile, store, listener::toParent);
  }

  /** Returns the clock and the state of the open day; null if the location is not followed. */
  public @Nullable OpenDay openDay() {
    return days.open.day();
  }

  @Override
  public boolean isUnpublished() {
    return followedDay().isUnpublished();
  }

  @Override
  public boolean isUrgent() {
    return margin.isSpent();
  }

  @Override
  public boolean isRestating() {
    return followedDay().isRestating();
  }

  @Override
  public boolean isDue() {
    return !adopted && (wasParent() || parents.haveChanged());
  }

  /** Returns the earliest period that the window holds; the ids of earlier ones have expired. */
  public int firstPeriod() {
    return followedDay().firstPeriod(profile.window());
  }

  public int windowPeriods() {
    return profile.window().periods();
  }

  /** Takes a valid notification, first closing the open day if it was reported after it. */
  public Disposition accept(Notification event, Receipt receipt) {
    return accept(event, receipt, null);
  }

  /** Takes one that may begin an export, whose last report day is then given. */
  public Disposition accept(Notification event, Receipt receipt, @Nullable LocalDate exportEnd) {
    if (Validator.isForget(event)) {
      return forget(event.getDate(), receipt);
    }
    try {
      if (Watermarks.isWatermark(event) && !isFollowed()) {
        days.record(ClockAction.ORDER, receipt, null);
        parents.pass(event.getDate());
        return Disposition.WATERMARK;
      }
      adoptHierarchy();
      Receipt last = days.open.receipt();
      if (last.isLogged() && last.partition() != receipt.partition()) {
        days.record(ClockAction.ORDER, last, null);
      }

      OpenDay day =
          Objects.requireNonNullElseGet(
              openDay(), () -> OpenDay.startingWith(Entries.of(event), profile.window().cadence()));
      if (exportEnd != null && !Watermarks.isWatermark(event)) {
        counter.beginExport(Entries.of(event), exportEnd, day);
      }
      Disposition disposition =
          Watermarks.isWatermark(event) ? pass(day, event.getDate()) : count(event, day);
      days.open.save(day, receipt);
      return disposition;
    } catch (RuntimeException e) {
      days.setAside(e);
      return Disposition.rejected(
          "failed", "the location's stored counts could not be updated: " + e);
    }
  }

  /** A provisional result is recorded if it changes an alert. */
  @Override
  public void publishProvisional() {
    days.attempt(
        () -> {
          adoptHierarchy();
          OpenDay day = openDay();
          if (day != null && assessOpen(day, false)) {
            days.record(ClockAction.PROVISIONAL, days.open.receipt(), day.clock());
          }
        });
  }

  @Override
  public void apply(ClockEvent event) {
    ClockAction action = ClockAction.of(event);
    days.attempt(
        () -> {
          OpenDay day = openDay();
          if (day == null) {
            return;
          }
          boolean current = day.hasEvents() && day.clock().equals(event.getDay());
          if (action == ClockAction.CLOSE && current) {
            close(day, day.clock().plusDays(1));
          } else if (action == ClockAction.PROVISIONAL && current) {
            assessOpen(day, true);
          } else if (action == ClockAction.HOLD && current) {
            day.hold();
            assessOpen(day, true);
          } else if (action == ClockAction.SILENCE) {
            days.results.silence(Objects.requireNonNull(event.getDay()));
          } else if (action == ClockAction.EXPIRE) {
            // The last close had this offset too, so no partition tells the two reports apart.
            withdraw(day.clock(), new Receipt(-1, days.open.receipt().offset(), 0));
            retire(day.clock(), WallClock.EXPIRED);
          }
        });
  }

  @Override
  public void adoptHierarchy() {
    if (adopted) {
      return;
    }
    if (wasParent()) {
      retire(followedDay().clock(), "no_longer_parent");
      MissedReports.note(store, profile.key());
    }
    if (parents.haveChanged()) {
      parents.introduce(days.ledger(), openDay());
    }
    adopted = true;
  }

  /** Sends all the counts to a parent that has asked for them. */
  public void answer(ParentRequest request) {
    days.attempt(
        () -> {
          OpenDay day = wasParent() ? null : openDay();
          parents.answer(request.parent(), day == null ? new Ledger() : days.ledger(), day);
          if (day != null && day.hasEvents()) {
            postOpen(day);
          }
        });
  }

  /** Closes the open day, as the end of a file does. */
  public void finish() {
    OpenDay day = openDay();
    if (day != null) {
      days.attempt(() -> close(day, day.clock().plusDays(1)));
    }
    release();
  }

  private Disposition count(Notification event, OpenDay day) {
    Entry entry = Entries.of(event);
    int latestPeriod = day.latestPeriod();
    int strains = counter.knownStrains();
    boolean singleCases = day.hasOnlySingleCases();
    Disposition disposition = counter.count(event, entry, day);
    if (disposition.isCounted()) {
      margin.counted(
          entry,
          latestPeriod == day.latestPeriod()
              && strains == counter.knownStrains()
              && singleCases == day.hasOnlySingleCases()
              && entry.count() > 0
              && event.getDenominator() == null
              && event.getReportedShare() == null);
    }

    return disposition;
  }

  private boolean assessOpen(OpenDay day, boolean recorded) {
    day.markPublished();
    days.open.save(day);
    Report report = postOpen(day);
    boolean alerted =
        days.results.judge(report, days.results.estimate(report, List.of()), recorded);
    // A half-loaded day will be read differently once it is whole.
    if (day.hasOnlySingleCases() || report.phase() != Report.Phase.ARRIVING) {
      margin.renew(report, cases -> firesWith(cases, day, report));
    }
    return alerted;
  }

  /** Returns the open day's report, and sends it to the parents. */
  private Report postOpen(OpenDay day) {
    Ledger ledger = days.ledger();
    boolean arriving = day.hasOnlySingleCases() || ledger.isHalfLoaded(day);
    Report report = days.post(ledger, day, arriving ? Report.Phase.ARRIVING : Report.Phase.OPEN);
    if (parents.exist()) {
      parents.report(report, days.ledger(), ledger, day.clock(), days.open.receipt());
    }
    return report;
  }

  private boolean firesWith(long cases, OpenDay day, Report report) {
    DayUpdates updates = days.open.allUpdates(day, profile.window());
    report.series().stream()
        .skip(report.series().size() > 1 ? 1 : 0)
        .forEach(series -> updates.addCases(series.strain(), day.latestPeriod(), cases));
    List<SeriesReport> series = days.ledger().post(day, updates, profile.window());
    return days.results.wouldAlert(
        new Report(report.disease(), report.location(), report.asOf(), report.phase(), series));
  }

  private void close(OpenDay day, LocalDate next) {
    if (day.hasEvents()) {
      Ledger ledger = days.ledger();
      Ledger before = parents.exist() ? days.ledger() : null;
      Report report = days.close(ledger, day, List.of());
      counter.ledgerChanged();
      days.open.ids.expire(day.firstPeriod(profile.window()));
      if (before != null) {
        parents.report(report, before, ledger, next, days.open.receipt());
      }
    }
    day.moveTo(next);
    margin.dayClosed();
    days.open.save(day);
  }

  private Disposition pass(OpenDay day, LocalDate date) {
    if (day.hasEvents() && day.clock().isBefore(date)) {
      close(day, day.clock().plusDays(1));
    }
    parents.pass(date);
    return Disposition.WATERMARK;
  }

  private Disposition forget(LocalDate today, Receipt receipt) {
    boolean followed = store.get(Slot.OPEN_DAY, profile.key()) != null;
    if (followed) {
      days.attempt(() -> days.record(ClockAction.ORDER, days.open.receipt(), null));
    }
    withdraw(today, receipt);
    if (followed) {
      retire(today, WallClock.FORGOTTEN);
    }
    // The receipt goes with the state, so the request's own place is recorded now.
    days.record(followed ? ClockAction.FORGET : ClockAction.ORDER, receipt, null);
    return followed
        ? Disposition.FORGOTTEN
        : Disposition.rejected("unknown_location", "there is no such location to forget");
  }

  /**
   * The parents hear of it even if no counts can be read, and are then made again if they hold any.
   */
  private void withdraw(LocalDate today, Receipt receipt) {
    Ledger[] counts = {new Ledger()};
    LocalDate[] asOf = {today};
    days.attempt(
        () -> {
          if (isFollowed() && !wasParent()) {
            asOf[0] = followedDay().clock();
            counts[0] = days.ledger();
          }
        });
    days.attempt(() -> parents.withdraw(counts[0], asOf[0], receipt));
  }

  private void retire(LocalDate today, String why) {
    days.retire(today, why);
    counter.ledgerChanged();
    margin.dayClosed();
    adopted = false;
  }

  private boolean wasParent() {
    return ChildQueues.exist(store, profile.key());
  }

  private OpenDay followedDay() {
    return Objects.requireNonNull(openDay());
  }
}
