package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Hypothesis.DELAY;
import static io.epistream.models.internal.estimation.Hypothesis.INFECTIONS;

import io.epistream.models.internal.estimation.Hypothesis.Loadings;
import io.epistream.models.internal.observation.CompletenessReading;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.ReportingMode;

/**
 * A period's final count under one account: the cases that stand, and a Poisson number of others
 * whose log mean is normal.
 */
record LateCases(double standing, double logMean, double logVariance) {
  static final LateCases NONE = new LateCases(Double.NaN, Double.NaN, Double.NaN);

  /** A period whose completeness is this close to 1 needs no nowcast. */
  private static final double COMPLETE_WITHIN = 1e-3;

  /** The error of a completeness changes the log of what is to come by at most this much. */
  private static final double LARGEST_ERROR = 1;

  /** A count that is still arriving is expected to grow by at least one part in so many. */
  private static final double LARGEST_LEVERAGE = 20;

  /** The share of a report's shortfall that a feed with delays makes up. */
  private static final double REPAID = 0.6;

  /**
   * The chance that an unusual count is its report's doing, and the reports in which that fades.
   */
  private static final double REPORTS_SHARE = 0.8;

  private static final double DOUBTED_REPORTS = 1.5;

  /** Whether a period's count may yet change. */
  static boolean areDue(CompletenessReading reading, int index) {
    return reading.toCome()[index] + 1 - reading.kept()[index] > COMPLETE_WITHIN;
  }

  /** Returns the late cases of a branch, from its states before and after the count. */
  static LateCases of(
      Branch branch,
      Hypothesis after,
      CountLikelihood count,
      ObservationModel model,
      CompletenessReading reading,
      int index) {
    double share = reading.shares()[index];
    double toCome = Math.max(COMPLETE_WITHIN / 10, reading.toCome()[index]);
    double standing = model.recent.counts[index] * reading.kept()[index];
    double logFull = after.mean[INFECTIONS] + Math.log(model.factors[index]);
    if (branch.mode() == ReportingMode.ORDINARY && branch.update().shrink() == 0) {
      // The count is still arriving, and told nothing.
      double all = (share + toCome) * Math.exp(logFull);
      double left = Math.max(all - standing, all / LARGEST_LEVERAGE);
      double variance = (after.variance(INFECTIONS) + count.noise) * all * all / (left * left);
      return new LateCases(standing, Math.log(left), Math.min(LARGEST_ERROR, variance));
    }
    if (branch.mode() != ReportingMode.ORDINARY) {
      // A count that stays unusual over several reports had unusual cases, and no unusual report.
      double ofReport =
          model.hasDelays ? Math.exp((index + 1 - model.recent.size) / DOUBTED_REPORTS) : 1;
      double due = share * Math.exp(logFull);
      double ratio = count.cases >= 0 ? (count.cases + 1) / (due + 1) : 1;
      double usual = toCome * ratio;
      double made = toCome + (model.hasDelays ? REPAID * share * Math.max(0, 1 - ratio) : 0);
      double weight = REPORTS_SHARE * ofReport;
      double apart = Math.log(made / usual);
      return new LateCases(
          standing,
          logFull + Math.log(usual) + weight * apart,
          after.variance(INFECTIONS) + count.noise + weight * (1 - weight) * apart * apart);
    }
    // A share that is higher than was thought leaves less to come.
    double leverage =
        Math.min(share / toCome, LARGEST_ERROR / Math.sqrt(reading.variance(index) + 1e-12));
    var loadings = new Loadings(1, 0, -leverage * count.plain.delay());
    Hypothesis prior = branch.prior();
    double own = count.noise - leverage * count.completenessNoise;
    double with = prior.between(loadings, count.plain) + own;
    double variance =
        prior.between(loadings, loadings)
            + count.noise
            + leverage * leverage * count.completenessNoise;
    double mean =
        logFull
            + loadings.delay() * after.mean[DELAY]
            + branch.update().gain() * own
            - count.noise / 2;
    return new LateCases(
        standing,
        mean + Math.log(toCome),
        Math.max(0, variance - branch.update().shrink() * with * with));
  }
}
