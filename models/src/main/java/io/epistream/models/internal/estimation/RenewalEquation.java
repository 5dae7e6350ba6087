package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Hypothesis.INFECTIONS;
import static io.epistream.models.internal.estimation.Hypothesis.PRESSURE;
import static io.epistream.models.internal.estimation.Hypothesis.R;

import io.epistream.models.internal.numerics.Vectors;
import java.util.Arrays;

/**
 * The renewal equation (Fraser, 2007), in infections per day on the scale of reported cases,
 * linearised in the logs of a {@link Hypothesis}. Not thread-safe.
 *
 * <pre>
 * i(t) = Rt · Σ w(s) x(t−s),   x = i + imported cases
 * </pre>
 *
 * A period is run day by day, so that cases early in a week can cause others later in the same
 * week.
 */
final class RenewalEquation {
  /** Unseen introductions per day, which keep the logarithm of a prediction finite. */
  private static final double BACKGROUND = 0.003;

  /** Logs of Rt and of cases beyond these are numerical accidents. */
  private static final double LARGEST_LOG_R = 5;

  private static final double LARGEST_LOG_CASES = 35;

  /** A falling series is not assumed to have been more than this many times higher before. */
  private static final int LARGEST_PAST_RATIO = 20;

  /** Same-day transmission multiplies a day's infections at most tenfold, or it would diverge. */
  private static final double LEAST_SAME_DAY_REMAINDER = 0.1;

  /** Chance compounds within a period over at most three generations. */
  private static final double LARGEST_SLOPE = 3;

  private final double[] weights;
  private final double[] remaining;
  private final double offspringVariance;

  /** The weights that are still to come, by the age of a case within its period. */
  private final double[][] later;

  /** Of the last run, by day: the local infections, and their derivative by log Rt. */
  private final double[] local;

  private final double[] derivative;

  /** Their sums, and the share of the first that past local infections and imports caused. */
  private double infections;

  private double slope;
  private double fromPast;

  /** Takes the variance of a period's infections by chance alone, per case. */
  RenewalEquation(GenerationInterval generation, int periodDays, double offspringVariance) {
    weights = generation.weights;
    remaining = generation.remaining;
    this.offspringVariance = offspringVariance;
    later = new double[periodDays][];
    Arrays.setAll(later, this::shifted);
    local = new double[periodDays];
    derivative = new double[periodDays];
  }

  /** Returns the profile of the pressure after steady growth, per day. */
  double[] steadyProfile(double growth) {
    double[] profile = new double[weights.length - 1];
    double factor = Math.exp(-growth);
    double infected = 1;
    for (int age = 0; age < profile.length; age++) {
      transmit(infected, age, profile);
      infected = Math.min(LARGEST_PAST_RATIO, infected * factor);
    }
    return Vectors.times(1 / Vectors.sum(profile), profile);
  }

  /** Sets the pressure to that which gives about so many infections, whatever Rt is. */
  void assume(Hypothesis hypothesis, double cases, double variance) {
    double large = LARGEST_LOG_CASES / 2;
    run(hypothesis.profile, hypothesis.mean[R], large, 0);
    hypothesis.assign(PRESSURE, large + Math.log(cases / infections), R, -slope, R, 0, variance);
  }

  /** Sets the period's infections from Rt and the pressure, with the noise of chance. */
  void predict(Hypothesis hypothesis, double imported) {
    run(hypothesis.profile, hypothesis.mean[R], hypothesis.mean[PRESSURE], imported);
    double compounding = Math.min(LARGEST_SLOPE, slope);
    double chance = offspringVariance * compounding * compounding / infections;
    double variance = chance < 0.01 ? chance : Math.log1p(chance);
    double value = Math.log(infections) - variance / 2;
    hypothesis.assign(INFECTIONS, value, R, slope, PRESSURE, fromPast, variance);
  }

  /** Adds the period's infections, as they now stand, and its imported cases to the past. */
  void advance(Hypothesis hypothesis, double imported) {
    int days = local.length;
    double pressure = Math.exp(bounded(hypothesis.mean[PRESSURE]));
    double cases = Math.exp(bounded(hypothesis.mean[INFECTIONS]));
    if (days > 1) {
      run(hypothesis.profile, hypothesis.mean[R], hypothesis.mean[PRESSURE], imported);
    } else {
      local[0] = 1;
      derivative[0] = 1;
      infections = 1;
      slope = 1;
    }
    double[] before = hypothesis.profile;
    double fresh = 0;
    double tilt = 0;
    double outside = 0;
    double left = 1;
    double scale = cases / infections;
    double brought = imported / days + BACKGROUND;
    for (int age = 0; age < Math.min(days, before.length); age++) {
      int day = days - 1 - age;
      fresh += remaining[age] * scale * local[day];
      tilt += remaining[age] * scale * (derivative[day] - slope * local[day]);
      outside += remaining[age] * brought;
      left -= before[age];
    }
    double old = pressure * Math.max(0, left);
    double total = fresh + outside + old;
    double unit = 1 / total;
    double[] profile = new double[before.length];
    int kept = Math.max(0, before.length - days);
    System.arraycopy(before, before.length - kept, profile, 0, kept);
    double sum = 0;
    for (int day = 0; day < kept; day++) {
      sum += profile[day];
    }
    // Scaled by their own sum, so that rounding cannot build up.
    double factor = sum > 0 ? old * unit / sum : 0;
    for (int day = 0; day < kept; day++) {
      profile[day] *= factor;
    }
    for (int age = 0; age < Math.min(days, before.length); age++) {
      transmit(unit * (scale * local[days - 1 - age] + brought), age, profile);
    }
    hypothesis.profile = profile;
    hypothesis.held *= pressure * unit;
    // The log of a sum is higher on average than at the means of its terms' logs.
    double apart =
        hypothesis.variance(INFECTIONS)
            + hypothesis.variance(PRESSURE)
            - 2 * hypothesis.covariance(INFECTIONS, PRESSURE);
    double value = Math.log(total) + fresh * unit * (1 - fresh * unit) * Math.min(1, apart) / 2;
    hypothesis.assign(PRESSURE, value, PRESSURE, old * unit, INFECTIONS, fresh * unit, 0);
    if (days > 1) {
      // The week's total does not show all the chance in its last days' infections.
      double within = Math.min(LARGEST_SLOPE, slope) - 1;
      double unseen = 2 * offspringVariance * within * within * fresh * unit / (cases + 1);
      hypothesis.assign(PRESSURE, value, PRESSURE, 1, R, tilt * unit, unseen);
    }
  }

  /** Returns the local infections of a period, with no noise. */
  double run(double[] profile, double logRt, double logPressure, double imported) {
    double rt = Math.exp(Vectors.clamp(logRt, -LARGEST_LOG_R, LARGEST_LOG_R));
    double scale = Math.exp(bounded(logPressure));
    double gain = rt / Math.max(LEAST_SAME_DAY_REMAINDER, 1 - rt * weights[0]);
    double daily = imported / local.length;
    double change = 0;
    double inherited = 0;
    double outside = 0;
    infections = 0;
    for (int day = 0; day < local.length; day++) {
      double old = day < profile.length ? profile[day] : 0;
      double fresh = 0;
      double freshChange = 0;
      double brought = weights[0] * daily + BACKGROUND;
      for (int lag = Math.min(day, weights.length - 1); lag > 0; lag--) {
        fresh += weights[lag] * local[day - lag];
        freshChange += weights[lag] * derivative[day - lag];
        brought += weights[lag] * daily;
      }
      local[day] = gain * (scale * old + brought + fresh);
      derivative[day] = gain * (local[day] / rt + freshChange);
      infections += local[day];
      change += derivative[day];
      inherited += scale * old;
      outside += brought;
    }
    slope = change / infections;
    fromPast = inherited / (inherited + outside);
    return infections;
  }

  /** Adds the pressure that some cases of an age, in days, put on each coming day. */
  private void transmit(double cases, int age, double[] profile) {
    double[] shares = age < later.length ? later[age] : shifted(age);
    for (int day = 0; day < profile.length; day++) {
      profile[day] += cases * shares[day];
    }
  }

  private double[] shifted(int age) {
    return Arrays.copyOfRange(weights, Math.min(weights.length, age + 1), age + weights.length);
  }

  private static double bounded(double logCases) {
    return Vectors.clamp(logCases, -LARGEST_LOG_CASES, LARGEST_LOG_CASES);
  }
}
