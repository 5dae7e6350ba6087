package io.epistream.models.internal.detection;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.CorrectedCurve;

/**
 * Whether the cleaned counts of the last week stand above those of the weeks before. Rt says that
 * cases are rising, which they also do when they only return to where they were.
 */
final class WeeklyLevels {
  private WeeklyLevels() {}

  /**
   * Compares the last week with an earlier one; true if that is unknown. The weeks end with the
   * last usable count, so that days without a report do not move them.
   *
   * @param margin in Poisson standard deviations of the difference between the two
   */
  static boolean lastExceeds(CorrectedCurve curve, int weeksBack, double margin) {
    double[] counts = curve.cleaned().counts();
    int span = curve.curve().cadence().periodsPerWeek();
    int end = Vectors.lastKnown(counts) + 1;
    double latest = span * Vectors.mean(counts, end - span, end);
    double earlier =
        span * Vectors.mean(counts, end - (weeksBack + 1) * span, end - weeksBack * span);
    return Double.isNaN(earlier) || latest - earlier > margin * Math.sqrt(latest + earlier);
  }
}
