package io.epistream.models.internal.estimation;

import io.epistream.models.internal.numerics.StandardNormal;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.Interval;
import java.util.List;

/** The posterior of a reproduction number whose log is a weighted sum of normals. */
final class LogNormalMixture implements SeriesEstimate.Posterior {
  /** Gauss-Hermite nodes and weights for a standard normal. */
  private static final double[] NODES = {-2.85697, -1.35563, 0, 1.35563, 2.85697};

  private static final double[] NODE_WEIGHTS = {0.011257, 0.222076, 0.533334, 0.222076, 0.011257};

  /** Lighter components cannot move a 95% limit, and are left out for speed. */
  private static final double NEGLIGIBLE_WEIGHT = 1e-5;

  /** The levels of the 95% limits. */
  private static final double LOWER_LEVEL = 0.025;

  private static final double UPPER_LEVEL = 0.975;

  /** Bisection on log R ends at 0.01% of R, or at once if the posterior has diverged. */
  private static final double TOLERANCE = 1e-4;

  private static final double DIVERGED_WIDTH = 1e6;

  /** Rounding can leave a variance just below 0. */
  private static final double LEAST_VARIANCE = 1e-12;

  private final double[] weights;
  private final double[] means;
  private final double[] sds;
  private final double factor;
  private final Interval unscaled;

  private LogNormalMixture(LogNormalMixture source, double factor) {
    weights = source.weights;
    means = source.means;
    sds = source.sds;
    unscaled = source.unscaled;
    this.factor = factor;
  }

  /**
   * Makes the posterior of Rt. Growth fixes log Rt only in proportion to the generation interval,
   * so uncertainty about that interval stretches log Rt and leaves its sign alone.
   *
   * @param variable the one of the hypotheses that holds log Rt
   * @param relativeSd the relative standard error of the mean generation interval
   * @param widening multiplies each standard deviation
   */
  LogNormalMixture(List<Hypothesis> all, int variable, double relativeSd, double widening) {
    List<Hypothesis> components =
        all.stream().filter(component -> !(component.weight < NEGLIGIBLE_WEIGHT)).toList();
    double total = components.stream().mapToDouble(component -> component.weight).sum();
    int nodes = relativeSd > 0 ? NODES.length : 1;
    weights = new double[components.size() * nodes];
    means = new double[weights.length];
    sds = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      Hypothesis component = components.get(i / nodes);
      double scale = Math.exp(relativeSd * NODES[i % nodes]);
      weights[i] = component.weight / total * (relativeSd > 0 ? NODE_WEIGHTS[i % nodes] : 1);
      means[i] = component.mean[variable] * scale;
      sds[i] = widening * Math.sqrt(Math.max(LEAST_VARIANCE, component.variance(variable))) * scale;
    }
    factor = 1;
    unscaled = new Interval(quantile(0.5), quantile(LOWER_LEVEL), quantile(UPPER_LEVEL));
  }

  LogNormalMixture times(double multiplier) {
    return new LogNormalMixture(this, factor * multiplier);
  }

  @Override
  public Interval interval() {
    return new Interval(
        factor * unscaled.median(), factor * unscaled.lower(), factor * unscaled.upper());
  }

  @Override
  public double probabilityAbove(double threshold) {
    return Vectors.clamp(1 - below(Math.log(threshold / factor)), 0, 1);
  }

  private double quantile(double level) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < means.length; i++) {
      low = Math.min(low, means[i] - 2 * sds[i]);
      high = Math.max(high, means[i] + 2 * sds[i]);
    }
    while (high - low > TOLERANCE && high - low < DIVERGED_WIDTH) {
      double middle = (low + high) / 2;
      if (below(middle) < level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp((low + high) / 2);
  }

  private double below(double log) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * StandardNormal.cdf((log - means[i]) / sds[i]);
    }
    return sum;
  }
}
