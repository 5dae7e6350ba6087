package io.epistream.models.internal.observation;

import static io.epistream.models.internal.series.Cadence.WEEK;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.SeriesReport;
import java.util.Arrays;
import java.util.List;

/**
 * How hard cases were looked for in each period, relative to now: the tests, visits or sites behind
 * a count, and for a strain the share of cases that was typed. Estimates follow the count divided
 * by both.
 */
final class CaseFinding {

  /** Typed cases that the previous period's share counts for. */
  private static final int PRIOR_TYPED_CASES = 5;

  /** If nearly all cases are typed, the share tells nothing. */
  private static final double FULLY_TYPED = 0.98;

  /** Keeps a period with no tests from being divided by zero. */
  private static final double LEAST_EFFORT = 1e-3;

  /** The variance of the log of a denominator that is carried over a period without one. */
  private static final double CARRIED_VARIANCE = 0.02;

  /** A week's effort is flagged if it differs by this factor from that of two weeks before. */
  private static final double NOTABLE_CHANGE = 1.3;

  /** Below this completeness a period's denominator may be as unfinished as its count. */
  private static final double COMPLETE = 0.98;

  private CaseFinding() {}

  /** Allows for a series' denominators, if it has any. */
  static void byDenominators(RecentCounts recent, Curve curve, Priors priors) {
    if (curve.ascertainment().denominators().length == 0) {
      return;
    }
    double[] given = new double[recent.size];
    Arrays.setAll(given, i -> curve.denominator(recent.firstPeriod + i));
    double usual = Arrays.stream(given).filter(value -> value > 0).findFirst().orElse(Double.NaN);
    if (Double.isNaN(usual)) {
      return;
    }
    // The weekday pattern is left in the counts, so that forecasts keep it.
    var pattern = new WeekdayFactors(recent.firstDay(0));
    if (!recent.cadence.isWeekly()) {
      double[] even = Vectors.map(given, value -> value > 0 ? 1 : Double.NaN);
      pattern.learn(PooledCounts.of(given, even, WEEK), even, new double[even.length], priors);
    }
    double[] weekdays = pattern.factors;
    double[] effort = new double[recent.size];
    for (int i = 0; i < effort.length; i++) {
      effort[i] = given[i] / weekdays[i % weekdays.length];
      if (!(effort[i] > 0)) {
        effort[i] = effort[i] == 0 && !(recent.counts[i] > 0) ? 0 : usual;
        recent.completeness.variances()[i] += CARRIED_VARIANCE;
      } else if (recent.share(i) < COMPLETE) {
        effort[i] = Vectors.clamp(usual, effort[i], effort[i] / recent.share(i));
      }
      usual = effort[i] > 0 ? effort[i] : usual;
    }
    apply(recent, effort, PeriodFlag.DENOMINATOR);
  }

  /**
   * Allows for the share of cases that has any strain. One strain alone is left as it is, since the
   * other cases may then be of another.
   *
   * @param all the recent counts of all cases together
   */
  static void byTypedShare(RecentCounts recent, RecentCounts all, List<SeriesReport> strains) {
    double[] typed = new double[recent.size];
    double[] due = new double[recent.size];
    double typedInAll = 0;
    double reportedInAll = 0;
    for (int i = 0; i < recent.size; i++) {
      int at = recent.firstPeriod + i - all.firstPeriod;
      if (at >= 0 && at < all.size && all.counts[at] > 0 && recent.counts[i] >= 0) {
        for (SeriesReport strain : strains) {
          double count = strain.curve().count(recent.firstPeriod + i);
          typed[i] += count > 0 ? count : 0;
        }
        due[i] = all.scaled(at) * recent.share(i);
        typedInAll += typed[i];
        reportedInAll += all.counts[at];
      }
    }
    if (strains.size() < 2 || typedInAll == 0 || typedInAll > FULLY_TYPED * reportedInAll) {
      return;
    }
    double share = typedInAll / reportedInAll;
    double[] shares = new double[recent.size];
    for (int i = 0; i < shares.length; i++) {
      share = (typed[i] + PRIOR_TYPED_CASES) / (due[i] + PRIOR_TYPED_CASES / share);
      shares[i] = share;
    }
    apply(recent, shares, PeriodFlag.TYPED_SHARE);
  }

  private static void apply(RecentCounts recent, double[] effort, String reason) {
    int week = recent.cadence.periodsPerWeek();
    double now = weekMean(effort, effort.length - 1, week);
    now = now > 0 ? now : Vectors.mean(effort);
    for (int i = 0; i < effort.length; i++) {
      recent.effort[i] *= Math.max(LEAST_EFFORT, effort[i] / now);
      if (i >= 2 * week) {
        double change = weekMean(effort, i, week) / weekMean(effort, i - 2 * week, week);
        if (change > NOTABLE_CHANGE || change < 1 / NOTABLE_CHANGE) {
          recent.note(i, reason);
        }
      }
    }
  }

  private static double weekMean(double[] values, int last, int week) {
    return Vectors.mean(values, Math.max(0, last - week + 1), last + 1);
  }
}
