package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.records.AlertRecords;
import io.epistream.engine.internal.records.EstimateRecords;
import io.epistream.engine.internal.records.Retirements;
import io.epistream.engine.internal.records.SeriesRecords;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.detection.AlertChange;
import io.epistream.models.internal.detection.AlertDetector;
import io.epistream.models.internal.estimation.EstimationFailure;
import io.epistream.models.internal.estimation.Estimator;
import io.epistream.models.internal.estimation.SeriesEstimate;
import io.epistream.models.internal.series.Report;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Series;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the estimator and the rules on one location's report days, and publishes their records. */
final class DayResults {
  private final LocationProfile profile;
  private final String key;
  private final SurveillanceStore store;
  private final SurveillanceListener listener;

  DayResults(LocationProfile profile, SurveillanceStore store, SurveillanceListener listener) {
    this.profile = profile;
    this.key = profile.key();
    this.store = store;
    this.listener = listener;
  }

  /** A report day's estimates, as the rules read them and as they were published. */
  record Estimates(List<SeriesEstimate> models, List<Estimate> records) {}

  /**
   * Publishes a report day's series and estimates; {@code behind} names a parent's late children.
   */
  Estimates estimate(Report report, List<String> behind) {
    Estimator.Estimation update =
        profile.estimator().update(store.get(Slot.ESTIMATOR, key), report);
    if (!report.provisional()) {
      store.put(Slot.ESTIMATOR, key, update.state());
    }
    for (EstimationFailure failure : update.failures()) {
      listener.failed(
          Keys.series(failure.disease(), failure.location(), failure.strain()), failure.cause());
    }
    List<Estimate> estimates = new ArrayList<>();
    for (SeriesEstimate estimate : update.estimates()) {
      Series series = SeriesRecords.of(report, estimate.strain(), estimate.curve());
      series.setBehind(behind);
      listener.result(series);
      estimates.add(EstimateRecords.of(report, estimate, profile.model()));
    }
    estimates.forEach(listener::result);
    return new Estimates(update.estimates(), estimates);
  }

  /**
   * Publishes the alerts that a day's estimates change. An open day that changes none leaves no
   * trace in the state unless {@code recorded}, so a replay need not know of it.
   *
   * @return whether an alert changed
   */
  boolean judge(Report report, Estimates estimates, boolean recorded) {
    AlertDetector.Detection alerts =
        profile.detector().update(store.get(Slot.ALERTS, key), report, estimates.models());
    if (recorded || !alerts.changes().isEmpty()) {
      publish(alerts, estimates.records());
    }
    return !alerts.changes().isEmpty();
  }

  /** Whether an open day would change an alert. Nothing is published or stored. */
  boolean wouldAlert(Report report) {
    List<SeriesEstimate> estimates =
        profile.estimator().update(store.get(Slot.ESTIMATOR, key), report).estimates();
    return !profile
        .detector()
        .update(store.get(Slot.ALERTS, key), report, estimates)
        .changes()
        .isEmpty();
  }

  /**
   * Returns the day on which an alert would change if nothing more were reported; null for never.
   */
  @Nullable LocalDate staleOn() {
    return profile.detector().staleOn(store.get(Slot.ALERTS, key));
  }

  /** Changes the alerts that silence up to the end of a day makes due. */
  void silence(LocalDate day) {
    byte[] state = store.get(Slot.ALERTS, key);
    if (state != null) {
      publish(profile.detector().silence(state, day), List.of());
    }
  }

  /** Resolves the alerts of series that end, for a reason that alert messages know. */
  void resolveAlerts(Set<String> strains, LocalDate day, String why) {
    if (!strains.isEmpty()) {
      byte[] state = store.get(Slot.ALERTS, key);
      publish(profile.detector().retire(state, strains, day, why), List.of());
    }
  }

  /** Resolves the alerts that no rule is left for. */
  void resolveUnwatched(LocalDate day) {
    AlertDetector.Detection alerts =
        profile.detector().dropRemovedRules(store.get(Slot.ALERTS, key), day);
    if (!alerts.changes().isEmpty()) {
      publish(alerts, List.of());
    }
  }

  /** Publishes the records that end some series. */
  void retire(Set<String> strains, LocalDate day) {
    for (String strain : strains) {
      Series last =
          Retirements.series(
              profile.disease(), profile.location(), strain, day, profile.window().cadence());
      listener.result(last);
      listener.result(Retirements.estimate(last, profile.model().naturalHistory().model()));
    }
  }

  private void publish(AlertDetector.Detection alerts, List<Estimate> estimates) {
    store.put(Slot.ALERTS, key, alerts.state());
    for (AlertChange change : alerts.changes()) {
      listener.result(
          AlertRecords.of(
              profile.disease(),
              profile.location(),
              profile.places().name(profile.location()),
              change,
              estimates,
              profile.language()));
    }
  }
}
