package io.epistream.models.internal.estimation;

import io.epistream.models.internal.numerics.Vectors;
import org.apache.commons.math3.special.Gamma;

/**
 * A Poisson count whose log mean z has a normal prior. The posterior of z is Laplace's
 * approximation (Tierney and Kadane, 1986) with a correction for skewness, which holds for zeros.
 */
final class PoissonLogNormal {
  /** From this count on, the likelihood is as good as normal in z. */
  private static final double LARGE = 20;

  private static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);
  private static final double TOLERANCE = 0.05;
  private static final int NEWTON_STEPS = 30;

  /**
   * What a count says under one prior. A variable with the covariance c with z moves by gain · c,
   * and its variance falls by shrink · c².
   */
  record Update(double likelihood, double gain, double shrink) {
    /** Of a count with some likelihood that tells nothing of z. */
    static Update none(double likelihood) {
      return new Update(likelihood, 0, 0);
    }

    Update times(double factor) {
      return new Update(factor * likelihood, gain, shrink);
    }
  }

  private final double count;
  private final double logCount;
  private final double logFactorial;

  PoissonLogNormal(double count) {
    this.count = count;
    logCount = Math.log(count < LARGE ? count + 0.5 : count - 0.5);
    logFactorial = count < LARGE ? Gamma.logGamma(count + 1) : 0;
  }

  /** Returns about the log of the count, which is finite for a zero. */
  double log() {
    return logCount;
  }

  Update given(double mean, double variance) {
    if (count >= LARGE) {
      double precision = 1 / (variance + 1 / (count - 0.5));
      double error = logCount - mean;
      double density =
          NORMAL_PEAK * Math.sqrt(precision) * Math.exp(-error * error * precision / 2);
      return new Update(density / count, error * precision, precision);
    }
    double shift = (logCount - mean) * variance * (count + 0.5) / (1 + variance * (count + 0.5));
    for (int step = 0; ; step++) {
      double rate = Math.exp(mean + shift);
      double damping = 1 / (1 + variance * rate);
      double slope = count - rate - shift / variance;
      double move = slope * variance * damping;
      if (Math.abs(move) < TOLERANCE || step == NEWTON_STEPS) {
        double peak = count * (mean + shift) - rate - logFactorial - shift * shift / (2 * variance);
        double posterior = variance * damping;
        double skew = Math.min(rate * posterior * posterior, Math.sqrt(posterior)) / 2;
        return new Update(
            Math.exp(peak + (step == NEWTON_STEPS ? 0 : slope * move / 2)) * Math.sqrt(damping),
            (shift + move - skew) / variance,
            rate * damping);
      }
      shift += Vectors.clamp(move, -3, 1);
    }
  }
}
