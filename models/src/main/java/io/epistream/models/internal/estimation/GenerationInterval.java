package io.epistream.models.internal.estimation;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.compartments.Dynamics;
import io.epistream.models.internal.compartments.NaturalHistory;
import io.epistream.models.internal.compartments.NaturalHistory.InfectionAge;
import io.epistream.models.internal.numerics.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.GammaDistribution;

/**
 * How the infection pressure of one day's infections is spread over that day and the following
 * ones. A compartment model yields it through its own Euler steps.
 *
 * <p>The weights w(s) sum to 1, with s in days. They link the growth rate to R through the
 * Euler-Lotka equation (Wallinga and Lipsitch, 2007).
 */
public final class GenerationInterval {

  /** Steps of half an hour, far shorter than any stay in a compartment. */
  private static final int STEPS_PER_DAY = 50;

  /** Bounds the table for a disease whose generations last years. */
  private static final int MAX_DAYS = 3000;

  /** The share of transmission after which the tail is cut off. */
  private static final double COVERED = 0.999;

  private record IntervalKey(NaturalHistory naturalHistory, double turnover) {}

  /** Thousands of places share a disease; the settings bound the keys. */
  private static final Map<IntervalKey, GenerationInterval> KNOWN = new ConcurrentHashMap<>();

  /** Per day: twentyfold, beyond any epidemic. */
  private static final int FASTEST_RATE = 3;

  /** Keeps exp(−rs) well inside the range of a double. */
  private static final double LARGEST_EXPONENT = 300.0;

  /** Newton's method stops at a step this small, per day; it usually needs a handful. */
  private static final int NEWTON_STEPS = 30;

  private static final double RATE_TOLERANCE = 1e-9;

  /** The probability beyond which the gamma distribution is not tabulated. */
  private static final double NEGLIGIBLE_TAIL = 1e-6;

  /** The table spans ten means and a few days, which holds an exponential tail to below 1e-4. */
  private static final int TABULATED_MEANS = 10;

  private static final int SPARE_DAYS = 5;

  /** The share of a case's transmission that falls so many days after its infection. */
  public final double[] weights;

  /** The share that is still to come at the end of that day. */
  public final double[] remaining;

  public final double mean;

  private GenerationInterval(double[] shares) {
    int length = 0;
    double sum = 0;
    while (length < shares.length && (sum < COVERED || length < 2)) {
      sum += shares[length++];
    }
    weights = new double[length];
    remaining = new double[length];
    double left = 1;
    for (int day = 0; day < length; day++) {
      weights[day] = shares[day] / sum;
      left -= weights[day];
      remaining[day] = Math.max(0, left);
    }
    mean = Arrays.stream(remaining).sum();
  }

  public static GenerationInterval of(NaturalHistory naturalHistory, double turnover) {
    return KNOWN.computeIfAbsent(
        new IntervalKey(naturalHistory, turnover),
        key ->
            new GenerationInterval(
                naturalHistory instanceof InfectionAge age
                    ? byAge(age)
                    : response(naturalHistory, turnover)));
  }

  /** Solves the Euler-Lotka equation 1 = R Σ w(s) exp(−rs) for r, per day, by Newton's method. */
  double growthRate(double reproduction) {
    double limit = Math.min(FASTEST_RATE, LARGEST_EXPONENT / weights.length);
    double rate = 0;
    for (int iteration = 0; iteration < NEWTON_STEPS; iteration++) {
      double discount = Math.exp(-rate);
      double sum = 0;
      double moment = 0;
      for (int day = weights.length - 1; day >= 0; day--) {
        sum = sum * discount + weights[day];
        moment = moment * discount + day * weights[day];
      }
      double step = Math.log(reproduction * sum) * sum / moment;
      rate = Vectors.clamp(rate + step, -limit, FASTEST_RATE);
      if (Math.abs(step) < RATE_TOLERANCE) {
        break;
      }
    }
    return rate;
  }

  private static double[] response(NaturalHistory naturalHistory, double turnover) {
    Dynamics dynamics = Dynamics.of(naturalHistory, new Community(Double.NaN, 1, turnover, 0));
    double[] state = dynamics.diseaseFree();
    double[] shares = new double[days(naturalHistory.generationMean())];
    double step = 1.0 / STEPS_PER_DAY;
    for (int i = 0; i < shares.length * STEPS_PER_DAY; i++) {
      shares[i / STEPS_PER_DAY] += step * dynamics.pressure(state);
      dynamics.advance(state, i < STEPS_PER_DAY ? step : 0, step);
    }
    return shares;
  }

  private static double[] byAge(InfectionAge age) {
    return age.pmf().isEmpty()
        ? gamma(age)
        : age.pmf().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Infection is equally likely at any hour, so an interval is shared between two whole days. */
  private static double[] gamma(InfectionAge age) {
    double mean = age.generationMean() - 1;
    double variance = age.generationSd() * age.generationSd();
    var afterFirstDay = new GammaDistribution(null, mean * mean / variance, variance / mean);
    double[] shares = new double[days(Math.max(age.generationMean(), age.generationSd()))];
    double below = 0;
    for (int i = 0; i < (shares.length - 2) * STEPS_PER_DAY && below < 1 - NEGLIGIBLE_TAIL; i++) {
      double mass = afterFirstDay.cumulativeProbability((i + 1.0) / STEPS_PER_DAY) - below;
      double late = (i % STEPS_PER_DAY + 0.5) / STEPS_PER_DAY;
      shares[1 + i / STEPS_PER_DAY] += mass * (1 - late);
      shares[2 + i / STEPS_PER_DAY] += mass * late;
      below += mass;
    }
    return shares;
  }

  private static int days(double scale) {
    return (int) Math.min(MAX_DAYS, TABULATED_MEANS * scale + SPARE_DAYS);
  }
}
