package io.epistream.models.internal.detection;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.CorrectedCurve;

/**
 * Whether the cleaned counts of the last week stand above those of the weeks before. Rt says that
 * cases are rising, which they also do when they only return to where they were.
 */
final class WeeklyLevels {
  /** In Poisson standard deviations of the difference between two weeks. */
  private static final double MARGIN = 0.5;

  private WeeklyLevels() {}

  /** The weeks end with the last usable count, so that days without a report do not move them. */
  static boolean lastExceeds(CorrectedCurve curve, int earlierWeeks) {
    double[] counts = curve.cleaned().counts();
    int span = curve.curve().cadence().periodsPerWeek();
    int end = Vectors.lastKnown(counts) + 1;
    double latest = span * Vectors.mean(counts, end - span, end);
    for (int back = 1; back <= earlierWeeks; back++) {
      double earlier = span * Vectors.mean(counts, end - (back + 1) * span, end - back * span);
      if (latest - earlier <= MARGIN * Math.sqrt(latest + earlier)) {
        return false;
      }
    }
    return true;
  }
}
