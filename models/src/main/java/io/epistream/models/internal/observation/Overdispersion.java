package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import java.util.List;

/**
 * Learns φ in Var = μ + φμ² from how far each log count lies off the line through its neighbours,
 * which growth does not affect.
 *
 * <p>These are the pseudo-residuals of Gasser, Sroka and Jennen-Steinmetz (1986). Their variance is
 * about φ + 1/μ. They are taken as Student's t, so that accidents hardly count, and φ has a
 * log-normal prior. The result is its posterior mean, by Laplace's approximation.
 */
final class Overdispersion {
  /** The variance of log φ among series. */
  private static final double PRIOR_VARIANCE = 3;

  /** The degrees of freedom, and the share of a normal's variance that is such a t's scale. */
  private static final double FREEDOM = 6;

  private static final double SCALE = 0.8;

  /** Neighbouring residuals share counts, so each tells about half as much as one apart would. */
  private static final double INDEPENDENT_SHARE = 0.55;

  /** The weight that a residual keeps per period: half-lives of 23 weeks and 46 days. */
  private static final double KEPT_PER_WEEK = 0.97;

  private static final double KEPT_PER_DAY = 0.985;
  private static final int SCORING_STEPS = 12;
  private static final double TOLERANCE = 0.01;

  private Overdispersion() {}

  /**
   * Estimates φ.
   *
   * @param exposures by period, the multiple of its level that its count is expected to be
   * @param variances by period, the variance of the log of that multiple
   */
  static double of(
      List<PooledCounts> counts,
      double[] exposures,
      double[] variances,
      boolean weekly,
      Priors priors) {
    int size = counts.size();
    double chance = 1 + priors.get(FittedPrior.OFFSPRING_VARIANCE) / 2;
    double[] exposure = new double[size];
    double[] logs = new double[size];
    for (int i = 0; i < size; i++) {
      exposure[i] = counts.get(i).sum(exposures);
      logs[i] = Math.log((counts.get(i).cases() + 0.5) / exposure[i]);
    }
    double[] squares = new double[Math.max(0, size - 2)];
    double[] known = new double[squares.length];
    double[] loadings = new double[squares.length];
    for (int i = 0; i < squares.length; i++) {
      double before = counts.get(i + 1).middle() - counts.get(i).middle();
      double after = counts.get(i + 2).middle() - counts.get(i + 1).middle();
      double[] shares = {-after / (before + after), 1, -before / (before + after)};
      double cases = counts.get(i).cases() + counts.get(i + 1).cases() + counts.get(i + 2).cases();
      double rate = cases / Vectors.sum(exposure, i, i + 3);
      double residual = 0;
      for (int j = 0; j < 3; j++) {
        PooledCounts count = counts.get(i + j);
        double mean = rate * exposure[i + j];
        double weight = shares[j] * shares[j];
        residual += shares[j] * logs[i + j];
        known[i] +=
            weight * (chance * PooledCounts.poissonVariance(mean + 0.1) + variances[count.last()]);
        // The half case damps the noise of a small count's log.
        loadings[i] +=
            weight * Math.pow(mean / (mean + 0.5), 2) / (count.last() - count.first() + 1);
      }
      squares[i] = residual * residual;
    }
    return fit(
        squares,
        known,
        loadings,
        weekly ? KEPT_PER_WEEK : KEPT_PER_DAY,
        Math.log(priors.get(FittedPrior.USUAL_DISPERSION)));
  }

  private static double fit(
      double[] squares, double[] known, double[] loadings, double kept, double centre) {
    double log = centre + 1;
    for (int step = 0; ; step++) {
      double phi = Math.exp(log);
      double score = (centre - log) / PRIOR_VARIANCE;
      double information = 1 / PRIOR_VARIANCE;
      double weight = INDEPENDENT_SHARE / 2;
      for (int i = squares.length - 1; i >= 0; i--) {
        double variance = known[i] + phi * loadings[i];
        double share = phi * loadings[i] / variance;
        double ratio = squares[i] / (SCALE * variance);
        score += weight * share * ((FREEDOM + 1) * ratio / (FREEDOM + ratio) - 1);
        information += weight * share * share * FREEDOM / (FREEDOM + 3);
        weight *= kept;
      }
      double move =
          Vectors.clamp(score / information, -1.5, 1.5) / (step < SCORING_STEPS / 2 ? 1 : 2);
      log += move;
      if (Math.abs(move) < TOLERANCE || step == SCORING_STEPS) {
        return Math.exp(log + Math.min(1, 1 / information) / 2);
      }
    }
  }
}
