package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.counting.OpenDayStore;
import io.epistream.engine.internal.ids.IdBudget;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.ledger.Ledger;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A location's stored counts, and the steps that take a report day from them to its results. */
final class ReportDays {
  final OpenDayStore open;
  final DayResults results;

  private final LocationProfile profile;
  private final String key;
  private final SurveillanceStore store;
  private final SurveillanceListener listener;

  ReportDays(
      LocationProfile profile,
      SurveillanceStore store,
      SurveillanceListener listener,
      IdBudget budget) {
    this.profile = profile;
    this.key = profile.key();
    this.store = store;
    this.listener = listener;
    open = new OpenDayStore(store, key, budget);
    results = new DayResults(profile, store, listener);
  }

  /** Returns a copy of the counts of the closed days. */
  Ledger ledger() {
    return Ledger.fromBytes(store.get(Slot.LEDGER, key));
  }

  /** Takes a day's events into a ledger. */
  Report post(Ledger ledger, OpenDay day, Report.Phase phase) {
    List<SeriesReport> series =
        ledger.post(day, open.allUpdates(day, profile.window()), profile.window());
    return new Report(profile.disease(), profile.location(), day.clock(), phase, series);
  }

  /**
   * Closes a day that has events. The counts are stored first, so that no failure of a model loses
   * any.
   *
   * @param behind the children that a parent is waiting for
   */
  Report close(Ledger ledger, OpenDay day, List<String> behind) {
    Set<String> ended = new TreeSet<>(ledger.followedStrains());
    Report report = post(ledger, day, Report.Phase.CLOSED);
    store.put(Slot.LEDGER, key, ledger.toBytes());
    ended.removeAll(ledger.followedStrains());
    attempt(() -> results.judge(report, results.estimate(report, behind), true));
    attempt(() -> results.resolveAlerts(ended, report.asOf(), "left_window"));
    results.retire(ended, report.asOf());
    return report;
  }

  /**
   * Ends every series of the location. The state goes even if it cannot be read, so that this is a
   * way out of any failure.
   */
  void retire(LocalDate today, String why) {
    Set<String> strains = new TreeSet<>(Set.of(""));
    LocalDate[] asOf = {today};
    attempt(
        () -> {
          OpenDay day = Objects.requireNonNull(open.day());
          asOf[0] = day.clock();
          Ledger ledger = ledger();
          strains.addAll(ledger.followedStrains());
          post(ledger, day, Report.Phase.OPEN);
          strains.addAll(ledger.followedStrains());
        });
    attempt(() -> results.resolveAlerts(strains, asOf[0], why));
    results.retire(strains, asOf[0]);
    open.delete();
    store.put(Slot.ALERTS, key, null);
    deleteCounts();
  }

  /** Deletes the counts and all that was learnt from them, but not the clock or the alerts. */
  void deleteCounts() {
    store.put(Slot.LEDGER, key, null);
    store.put(Slot.ESTIMATOR, key, null);
    open.ids.delete();
    store.deleteUnder(Slot.HIERARCHY, key + "/hierarchy");
  }

  void record(ClockAction action, Receipt last, @Nullable LocalDate day) {
    listener.result(action.after(last, profile.disease(), profile.location(), day));
  }

  void attempt(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      setAside(e);
    }
  }

  void setAside(RuntimeException failure) {
    if (!SeriesFailures.isLocal(failure)) {
      throw failure;
    }
    listener.failed(key, failure);
  }
}
