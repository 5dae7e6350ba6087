package io.epistream.models.internal.estimation;

import io.epistream.models.internal.estimation.PeriodPosterior.Account;
import io.epistream.models.internal.numerics.StandardNormal;
import io.epistream.models.internal.observation.CompletenessReading;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.observation.ReportingMode;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The final counts of the last periods: the quantiles of the accounts' {@link LateCases}. */
final class NowcastIntervals {
  /** A reading or an account lighter than this cannot move a 95% limit much. */
  private static final double LEAST_WEIGHT = 0.005;

  /** No epidemic makes a period this many times the highest count of eight weeks, plus a few. */
  private static final int IMPLAUSIBLE_RATIO = 20;

  private static final int COMPARED_DAYS = 56;
  private static final int MARGIN_CASES = 5;
  private static final int MOSTLY_GUESSED = 2;

  /** Stands for a final count that no epidemic could give. */
  private static final Interval IMPLAUSIBLE = new Interval(Double.NaN, Double.NaN, Double.NaN);

  /** Keeps an upper limit finite. */
  private static final double MOST_CASES = 1e15;

  private static final int BISECTIONS = 14;

  /**
   * Some accounts' final count, as standing + late cases, whose cube root is normal (Wilson and
   * Hilferty, 1931) by chance and whose log is normal by the doubt about their mean.
   */
  private record Part(double weight, double standing, double mean, double logSd) {
    double quantile(double z) {
      double rate = mean * Math.exp(z * logSd * logSd / spread());
      double chance = z * Math.sqrt(1 - Math.pow(logSd / spread(), 2));
      return standing + Math.max(0, rate + chance * Math.sqrt(rate) + (chance * chance - 1) / 6);
    }

    /** Returns the normal score at which the count has a value. */
    double score(double value) {
      double late = value - standing;
      return late < 0 ? -9 : Math.log((late + 0.5) / (mean + 0.5)) / spread() * (1 + 0.5 / mean);
    }

    private double spread() {
      return Math.sqrt(logSd * logSd + 1 / mean);
    }
  }

  private NowcastIntervals() {}

  /** Whether a nowcast leaves a reported period unknown, because its result was implausible. */
  static boolean isImplausible(Curve curve, List<Interval> nowcast) {
    int first = curve.lastPeriod() - nowcast.size() + 1;
    return IntStream.range(0, nowcast.size())
        .anyMatch(i -> Double.isNaN(nowcast.get(i).median()) && curve.count(first + i) >= 0);
  }

  /** Returns the nowcast from the oldest period that is not yet complete. */
  static List<Interval> of(Curve curve, SeriesPosterior posterior) {
    RecentCounts recent = posterior.observation.recent;
    List<Interval> nowcast = new ArrayList<>();
    double ceiling = ceiling(curve);
    for (int i = posterior.model.first(); i < recent.size; i++) {
      double reported = curve.count(recent.firstPeriod + i);
      List<Part> parts = parts(posterior, i);
      if (nowcast.isEmpty() && parts.stream().allMatch(part -> part.mean == 0)) {
        continue;
      }
      Interval interval = new Interval(reported, reported, reported);
      if (recent.counts[i] >= 0 && reported >= 0) {
        interval = interval(parts, reported, posterior.likeliest().reading, i);
      }
      nowcast.add(interval);
    }
    if (nowcast.stream().anyMatch(interval -> interval.median() > ceiling)) {
      // The same delays made the others, so none stands that is mostly a guess.
      int first = curve.lastPeriod() - nowcast.size() + 1;
      for (int i = 0; i < nowcast.size(); i++) {
        if (nowcast.get(i).median() > MOSTLY_GUESSED * (curve.count(first + i) + MARGIN_CASES)) {
          nowcast.set(i, IMPLAUSIBLE);
        }
      }
    }
    return nowcast;
  }

  /** Merges each run's accounts of a period into the ordinary ones, and the others. */
  private static List<Part> parts(SeriesPosterior posterior, int index) {
    List<Part> parts = new ArrayList<>();
    for (int run = 0; run < posterior.weights.length; run++) {
      if (posterior.weights[run] < LEAST_WEIGHT) {
        continue;
      }
      SwitchingFilter filter = posterior.runs.get(run);
      List<Account> accounts = posterior.period(filter, index).accounts();
      if (accounts.get(0).late().equals(LateCases.NONE)) {
        parts.add(
            new Part(posterior.weights[run], posterior.observation.recent.counts[index], 0, 0));
        continue;
      }
      double[][] sums = new double[2][3];
      for (Account account : accounts) {
        double[] sum = sums[account.mode() == ReportingMode.ORDINARY ? 0 : 1];
        double weight = posterior.smoothed(account);
        LateCases late = account.late();
        sum[0] += weight;
        sum[1] += weight * late.logMean();
        sum[2] += weight * (late.logVariance() + late.logMean() * late.logMean());
      }
      double imported = filter.imported(index) * filter.reading.toCome()[index];
      for (double[] sum : sums) {
        double weight = posterior.weights[run] * sum[0] / (sums[0][0] + sums[1][0]);
        if (weight >= LEAST_WEIGHT) {
          double log = sum[1] / sum[0];
          double sd = Math.sqrt(Math.max(0, sum[2] / sum[0] - log * log));
          parts.add(
              new Part(weight, accounts.get(0).late().standing(), Math.exp(log) + imported, sd));
        }
      }
    }
    return parts;
  }

  private static Interval interval(
      List<Part> parts, double reported, CompletenessReading reading, int index) {
    double median = quantile(parts, 0);
    double lower = quantile(parts, -StandardNormal.QUANTILE_975);
    double upper = quantile(parts, StandardNormal.QUANTILE_975);
    double taken = 1 - reading.kept()[index];
    double least = reported;
    if (taken > 0) {
      // Withdrawals come in lumps, so they vary by more than chance.
      double lumps = reported * taken;
      double reach = StandardNormal.QUANTILE_975 * Math.sqrt(lumps * (1 + lumps / 4));
      lower = median - Math.hypot(median - lower, reach);
      upper = median + Math.hypot(upper - median, reach);
      least = Math.max(0, reported - lumps - reach);
    }
    median = Math.max(least, median);
    upper = Math.min(upper, Math.max(median, MOST_CASES));
    return new Interval(
        median,
        Math.min(median, Math.rint(Math.max(least, lower))),
        Math.max(median, Math.rint(upper)));
  }

  private static double quantile(List<Part> parts, double z) {
    double low = Double.POSITIVE_INFINITY;
    double high = 0;
    double total = 0;
    for (Part part : parts) {
      double own = part.mean > 0 ? part.quantile(z) : part.standing;
      low = Math.min(low, own);
      high = Math.max(high, own);
      total += part.weight;
    }
    for (int step = 0; step < BISECTIONS && high - low > 0.05; step++) {
      double middle = Math.sqrt((low + 1) * (high + 1)) - 1;
      double below = 0;
      for (Part part : parts) {
        below += part.weight * (part.mean > 0 ? StandardNormal.cdf(part.score(middle)) : 1);
      }
      if (below < total * StandardNormal.cdf(z)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double ceiling(Curve curve) {
    double highest = 0;
    for (int back = 0; back < COMPARED_DAYS / curve.cadence().days(); back++) {
      double count = curve.count(curve.lastPeriod() - back);
      highest = count > highest ? count : highest;
    }
    return IMPLAUSIBLE_RATIO * (highest + MARGIN_CASES);
  }
}
