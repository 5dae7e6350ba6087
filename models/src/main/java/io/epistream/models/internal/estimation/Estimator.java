package io.epistream.models.internal.estimation;

import io.epistream.models.internal.estimation.SusceptibleDepletion.Trajectory;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.Priors;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The data-update estimator of R0 and Rt (Ríos-Gutiérrez, Torres and Arunachalam, 2023) for one
 * disease in one place. An update is a pure function of the settings, the stored state and the
 * report. Thread-safe.
 *
 * <p>The method's own inversion is the {@link DataUpdateStep}, which is published as it is. R0 and
 * Rt come from a filter over the counts, which takes from the Euler steps only the generation
 * interval and the susceptibles.
 */
public final class Estimator {
  private final EstimatorSettings settings;
  private final GenerationInterval generation;
  private final SusceptibleDepletion depletion;
  private final EstimatorStateCodec codec;

  /**
   * The result of a report day.
   *
   * @param state what to carry forward if the day is closed
   * @param estimates one for each series of the report, in its order
   * @param failures the series that broke down, whose estimates have the status {@code failed}
   */
  public record Estimation(
      byte[] state, List<SeriesEstimate> estimates, List<EstimationFailure> failures) {}

  public Estimator(EstimatorSettings settings) {
    this.settings = settings;
    generation = GenerationInterval.of(settings.naturalHistory(), settings.community().turnover());
    depletion = new SusceptibleDepletion(settings);
    codec = new EstimatorStateCodec(settings);
  }

  /**
   * Returns the shortest window that loses no case from the compartments. They take in a period
   * when it leaves the recent ones, so it must still be in the window then, also after four weeks
   * with no report.
   */
  public int leastPeriods() {
    return settings.community().isSized() && !settings.cadence().isWeekly()
        ? RecentCounts.DAYS + 28
        : 0;
  }

  /**
   * Estimates each series of a report. A series that fails keeps its state as far as it got.
   *
   * @param stored the state of the last closed day; null at first
   */
  public Estimation update(byte @Nullable [] stored, Report report) {
    Map<String, EstimatorState> before = codec.read(stored);
    Map<String, EstimatorState> after = new LinkedHashMap<>();
    List<SeriesEstimate> estimates = new ArrayList<>();
    List<EstimationFailure> failures = new ArrayList<>();
    Trajectory allCases = null;
    ObservationModel allReported = null;
    for (SeriesReport series : report.series()) {
      String strain = series.strain();
      EstimatorState state = before.getOrDefault(strain, EstimatorState.INITIAL);
      try {
        state = state.withReport(series, report, settings.maxDelay());
        var observation =
            ObservationModel.of(
                series,
                report,
                state.triangle(),
                settings.maxDelay(),
                settings.reporting(),
                allReported,
                Priors.FITTED);
        var estimator = new SeriesEstimator(settings, depletion, state, series, observation);
        state = state.withCheckpoint(estimator.checkpoint);
        if (estimates.isEmpty()) {
          allCases = estimator.trajectory;
          allReported = observation;
        }
        estimates.add(estimator.estimate(generation, pool(allCases, estimator.trajectory)));
      } catch (RuntimeException e) {
        failures.add(new EstimationFailure(report.disease(), report.location(), strain, e));
        CorrectedCurve curve = CorrectedCurve.asReported(series.curve());
        estimates.add(new SeriesEstimate(strain, SeriesEstimate.FAILED, curve, null));
      }
      after.put(strain, state);
    }
    return new Estimation(codec.write(after), estimates, failures);
  }

  /** Strains share their susceptibles, so one strain's cases cannot stand in for all of them. */
  private Trajectory pool(@Nullable Trajectory allCases, Trajectory own) {
    if (allCases != null) {
      return allCases;
    }
    if (settings.community().isSized()) {
      throw new IllegalStateException(
          "the susceptibles are unknown, because the series of all cases together failed");
    }
    return own;
  }
}
