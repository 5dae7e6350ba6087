package io.epistream.models.internal.estimation;

import io.epistream.models.internal.estimation.SusceptibleDepletion.Checkpoint;
import io.epistream.models.internal.observation.ReportingTriangle;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;
import org.jspecify.annotations.Nullable;

/**
 * What the estimator carries from one closed day to the next for one series.
 *
 * @param triangle the reports seen, which hold under any model
 * @param checkpoint the compartments; null before the first day
 */
record EstimatorState(ReportingTriangle triangle, @Nullable Checkpoint checkpoint) {
  static final EstimatorState INITIAL = new EstimatorState(ReportingTriangle.EMPTY, null);

  /** Adds a report day to the triangle, unless its cases are still arriving. */
  EstimatorState withReport(SeriesReport series, Report report, int maxDelay) {
    return report.phase() == Report.Phase.ARRIVING
        ? this
        : new EstimatorState(triangle.plus(series, report.asOf(), maxDelay), checkpoint);
  }

  EstimatorState withCheckpoint(@Nullable Checkpoint next) {
    return new EstimatorState(triangle, next);
  }
}
