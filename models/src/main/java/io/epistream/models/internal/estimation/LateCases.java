package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Hypothesis.DELAY;
import static io.epistream.models.internal.estimation.Hypothesis.INFECTIONS;

import io.epistream.models.internal.estimation.Hypothesis.Loadings;
import io.epistream.models.internal.observation.Completeness;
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

  /** The share of a shortfall that a feed with delays makes up, and the variance of its log. */
  private static final double REPAID = 0.6;

  private static final double REPAID_VARIANCE = 0.2;

  /** Whether a period's count may yet change. */
  static boolean areDue(Completeness reading, int index) {
    return reading.toCome()[index] + 1 - reading.kept()[index] > COMPLETE_WITHIN;
  }

  /** Returns the late cases of a branch, from its states before and after the count. */
  static LateCases of(
      Branch branch,
      Hypothesis after,
      CountLikelihood count,
      ObservationModel model,
      Completeness reading,
      int index) {
    double share = reading.shares()[index];
    double toCome = Math.max(COMPLETE_WITHIN / 10, reading.toCome()[index]);
    double standing = model.recent.counts[index] * reading.kept()[index];
    double logFull = after.mean[INFECTIONS] + Math.log(model.factors[index]);
    if (branch.mode() != ReportingMode.ORDINARY || branch.update().shrink() == 0) {
      double shortfall = Math.max(0, share - count.cases / Math.exp(logFull));
      double repaid = model.hasDelays ? REPAID * shortfall : 0;
      double doubt = REPAID_VARIANCE * Math.pow(repaid / (toCome + repaid), 2);
      return new LateCases(
          standing,
          logFull + Math.log(toCome + repaid),
          after.variance(INFECTIONS) + count.noise + doubt);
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
        logFull + loadings.delay() * after.mean[DELAY] + branch.update().gain() * own - count.noise / 2;
    return new LateCases(
        standing,
        mean + Math.log(toCome),
        Math.max(0, variance - branch.update().shrink() * with * with));
  }
}
