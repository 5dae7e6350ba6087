package io.epistream.models.internal.observation;

import static io.epistream.models.internal.series.Cadence.WEEK;

import io.epistream.models.internal.numerics.BandedLeastSquares;
import io.epistream.models.internal.numerics.Vectors;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/**
 * Learns how much of a week's cases each weekday gets, and how noisy its counts are. It fits in
 * turn a smooth trend (Whittaker, 1922) and the weekdays' log factors, with Student's weights so
 * that accidents hardly count. The factors have a prior that is a mixture of patterns.
 */
final class WeekdayFactors {
  /** The age at which a day has half the weight of today. */
  private static final double HALF_WEIGHT_DAYS = 45;

  /**
   * A kind of week, and its prior probability.
   *
   * @param weekend the mean log factor of Saturday and Sunday
   */
  private record Pattern(double prior, double weekdaySd, double weekend, double weekendSd) {}

  private static final Pattern[] PATTERNS = {
    new Pattern(0.3, 0.01, 0, 0.01),
    new Pattern(0.42, 0.07, -0.35, 0.4),
    new Pattern(0.2, 0.3, -0.3, 0.5),
    new Pattern(0.06, 0.15, -1, 1.2),
    new Pattern(0.02, 1.2, -0.5, 1.3)
  };

  /** The counts that the trend takes up, and that so tell nothing of the weekdays. */
  private static final double TREND_COUNTS = 3;

  /** The trend's curvature has this share of the counts' variance: it follows about ten days. */
  private static final double CURVATURE = 0.02;

  /** What the trend misses of a real epidemic, as a variance of the log. */
  private static final double MISFIT = 0.001;

  /**
   * A nearly closed day's count depends on who happened to work. This times the fourth power of its
   * log factor is added to its variance: nothing at a half, and 0.07 at a fifth.
   */
  private static final double QUIET_VARIANCE = 0.01;

  private static final double MOST_QUIET_VARIANCE = 0.3;
  private static final double FREEDOM = 4;
  private static final double FIRST_FREEDOM = 30;
  private static final int PASSES = 3;

  /** Keeps a weekday that never reports from being divided by zero. */
  private static final double LEAST_FACTOR = 0.005;

  private static final double[] ONE = {1};
  private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

  /** By index modulo 7: the factors, with mean 1, and the variances of their logs. */
  final double[] factors = Vectors.filled(WEEK, 1);

  final double[] variances = new double[WEEK];

  private final long firstDay;

  /** Makes an even week, for periods from an epoch day on. */
  WeekdayFactors(long firstDay) {
    this.firstDay = firstDay;
  }

  /**
   * Learns the factors.
   *
   * @param exposures by period, the multiple of its level that a count is apart from its weekday
   * @param doubts by period, the variance of the log of that multiple
   */
  void learn(List<PooledCounts> counts, double[] exposures, double[] doubts, Priors priors) {
    if (counts.size() < 3) {
      return;
    }
    double[] weights = Vectors.filled(counts.size(), 1);
    double phi = 0;
    // One week alone cannot tell its pattern from its growth.
    double spare =
        Math.max(0, counts.get(counts.size() - 1).last() + 1 - counts.get(0).first() - WEEK);
    double told = spare / (spare + TREND_COUNTS);
    var trend = new BandedLeastSquares(exposures.length, SECOND_DIFFERENCE.length);
    for (int pass = 0; pass < PASSES; pass++) {
      double[] expected = times(exposures);
      phi =
          pass < PASSES - 1
              ? Overdispersion.of(counts, expected, doubts, false, priors) + MISFIT
              : phi;
      double[] logs = new double[counts.size()];
      double[] noise = new double[counts.size()];
      double precision = 0;
      trend.clear();
      for (int i = 0; i < logs.length; i++) {
        PooledCounts count = counts.get(i);
        logs[i] = Math.log((count.cases() + 0.5) / count.sum(expected));
        noise[i] = phi + doubts[count.last()] + 1 / (around(counts, i) + 0.5);
        precision += 1 / noise[i] / logs.length;
        trend.add((int) count.middle(), ONE, logs[i], noise[i] / weights[i]);
      }
      for (int i = 0; i + 2 < exposures.length; i++) {
        trend.add(i, SECOND_DIFFERENCE, 0, CURVATURE / precision);
      }
      trend.solve();
      double[] sums = new double[WEEK];
      double[] information = new double[WEEK];
      for (int i = 0; i < logs.length; i++) {
        PooledCounts count = counts.get(i);
        double residual = logs[i] - trend.mean((int) count.middle(), ONE);
        double recency = 1 / (1 + (exposures.length - 1 - count.last()) / HALF_WEIGHT_DAYS);
        // Before any factor is known, a very low weekday would pass for an accident.
        double freedom = pass == 0 ? FIRST_FREEDOM : FREEDOM;
        weights[i] = (freedom + 1) / (freedom + residual * residual / noise[i]);
        double all = count.sum(expected);
        for (int at = count.first(); at <= count.last(); at++) {
          double weight = told * recency * weights[i] / noise[i] * expected[at] / all;
          sums[at % WEEK] += weight * residual;
          information[at % WEEK] += weight;
        }
      }
      shrink(sums, information);
    }
  }

  /** Returns some values by period, each times its weekday's factor. */
  double[] times(double[] values) {
    double[] product = new double[values.length];
    Arrays.setAll(product, i -> values[i] * factors[i % WEEK]);
    return product;
  }

  /** A count's own size would bias its weight, so it is averaged with its neighbours'. */
  private static double around(List<PooledCounts> counts, int index) {
    double before = counts.get(Math.max(0, index - WEEK)).cases();
    double after = counts.get(Math.min(counts.size() - 1, index + WEEK)).cases();
    return (before + counts.get(index).cases() + after) / 3;
  }

  /** Sets the factors to their posterior, given weighted sums of the residuals from the last. */
  private void shrink(double[] sums, double[] information) {
    double[] seen = new double[WEEK];
    double[] noise = new double[WEEK];
    int[] kinds = new int[WEEK];
    for (int day = 0; day < WEEK; day++) {
      noise[day] = 1 / (information[day] + 1e-6);
      seen[day] = Math.log(factors[day]) + sums[day] * noise[day];
      DayOfWeek weekday = LocalDate.ofEpochDay(firstDay + day).getDayOfWeek();
      kinds[day] = weekday.compareTo(DayOfWeek.SATURDAY) >= 0 ? 1 : 0;
    }
    double[] logs = new double[PATTERNS.length];
    double[][] means = new double[PATTERNS.length][WEEK];
    double[][] spreads = new double[PATTERNS.length][WEEK];
    for (int p = 0; p < PATTERNS.length; p++) {
      double[] precisions = new double[WEEK];
      for (int day = 0; day < WEEK; day++) {
        double sd = kinds[day] == 1 ? PATTERNS[p].weekendSd : PATTERNS[p].weekdaySd;
        precisions[day] = 1 / (noise[day] + sd * sd);
      }
      double[] usual = new double[WEEK];
      for (int day = 0; day < WEEK; day++) {
        usual[day] = kinds[day] * PATTERNS[p].weekend;
      }
      double level = Vectors.dot(precisions, Vectors.minus(seen, usual)) / Vectors.sum(precisions);
      logs[p] = Math.log(PATTERNS[p].prior) - Math.log(Vectors.sum(precisions)) / 2;
      for (int day = 0; day < WEEK; day++) {
        double apart = seen[day] - usual[day] - level;
        double kept = 1 - noise[day] * precisions[day];
        logs[p] += (Math.log(precisions[day]) - apart * apart * precisions[day]) / 2;
        means[p][day] = usual[day] + kept * apart;
        spreads[p][day] = kept * noise[day];
      }
    }
    double highest = Arrays.stream(logs).max().orElseThrow();
    double[] weights = Vectors.map(logs, log -> Math.exp(log - highest));
    double total = Vectors.sum(weights);
    for (int day = 0; day < WEEK; day++) {
      double mean = 0;
      double square = 0;
      for (int p = 0; p < PATTERNS.length; p++) {
        mean += weights[p] / total * means[p][day];
        square += weights[p] / total * (spreads[p][day] + means[p][day] * means[p][day]);
      }
      factors[day] = Double.isFinite(mean) ? Math.max(LEAST_FACTOR, Math.exp(mean)) : 1;
      variances[day] = Double.isFinite(square) ? square - mean * mean : 0;
    }
    double mean = Vectors.mean(factors);
    for (int day = 0; day < WEEK; day++) {
      factors[day] /= mean;
      double depth = Math.min(0, Math.log(factors[day]));
      variances[day] += Math.min(MOST_QUIET_VARIANCE, QUIET_VARIANCE * Math.pow(depth, 4));
    }
  }
}
