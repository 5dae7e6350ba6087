package io.epistream.models.internal.observation;

import io.epistream.models.internal.observation.ReportingTriangle.Diagonal;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import io.epistream.models.internal.series.Curve;

/** Allows for what the senders and the triangle say is wrong with some counts. */
final class KnownGaps {
  /** The variance of the log of what a sum's late parts hold: they stray by about a fifth. */
  private static final double LATE_PARTS_VARIANCE = 0.05;

  /** A sum that lacks less than a twentieth is scaled up without a flag. */
  private static final double FLAGGED_SHARE = 0.95;

  /** The variance of the log of a count all of whose dates were imputed. */
  private static final double IMPUTED_VARIANCE = 0.02;

  /** A period is flagged from this share of imputed dates on. */
  private static final double FLAGGED_IMPUTED = 0.2;

  private KnownGaps() {}

  static void allowFor(RecentCounts recent, Curve curve, ReportingTriangle triangle) {
    long origin = recent.firstDay(0);
    for (int i = 0; i < recent.size; i++) {
      int period = recent.firstPeriod + i;
      if (Double.isNaN(curve.count(period))) {
        continue;
      }
      if (Double.isNaN(recent.counts[i])) {
        recent.flag(i, PeriodFlag.GLITCH);
      } else if (triangle.start().cuts(origin + (long) i * recent.cadence.days())) {
        recent.counts[i] = Double.NaN;
        recent.flag(i, PeriodFlag.BEFORE_START);
      }
      allowForSender(recent, curve, i);
    }
    for (Diagonal report : triangle.diagonals()) {
      if (report.restated() && report.lastPeriod() >= recent.firstPeriod) {
        recent.note(
            Math.min(recent.size - 1, report.lastPeriod() - recent.firstPeriod),
            PeriodFlag.RESTATED);
      }
    }
  }

  private static void allowForSender(RecentCounts recent, Curve curve, int index) {
    int period = recent.firstPeriod + index;
    double share = curve.reportedShare(period);
    if (share < 1) {
      recent.completeness.lower(index, share, LATE_PARTS_VARIANCE * square(1 - share));
    }
    if (share < FLAGGED_SHARE) {
      recent.flag(index, PeriodFlag.PARTS_MISSING);
    }
    if (curve.imputed(period) > 0) {
      double imputed = curve.imputed(period) / Math.max(curve.imputed(period), curve.count(period));
      recent.completeness.lower(index, 1, IMPUTED_VARIANCE * square(imputed));
      if (imputed >= FLAGGED_IMPUTED) {
        recent.note(index, PeriodFlag.IMPUTED_DATES);
      }
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
