package io.epistream.models.internal.observation;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.estimation.EstimatorSettings;
import io.epistream.models.internal.estimation.Feed;
import io.epistream.models.internal.estimation.SeriesEstimate;
import io.epistream.models.internal.ledger.Entry;
import io.epistream.models.internal.ledger.LedgerMeasure;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.Interval;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Simulated reports, and shorthand for what the estimator made of them. Day 0 is a Monday. */
final class Reported {
  /** The growth per day of the growing series. */
  static final double GROWTH = 0.04;

  /** The Rt of that growth: one day plus a gamma of mean 4 and sd 2.5. */
  static final double GROWING_RT = Math.exp(GROWTH) * Math.pow(1 + GROWTH * 1.5625, 2.56);

  private static final double[] WEEKDAYS = {1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7};
  private static final int LONGEST_DELAY = 20;

  private final UniformRandomProvider random;

  Reported(long seed) {
    random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
  }

  static Feed feed(ReportingSettings reporting) {
    return new Feed(
        new EstimatorSettings(Cadence.DAILY, Feed.FIVE_DAYS, Community.UNKNOWN, 0, 42, reporting));
  }

  static double growing(int day) {
    return 60 * Math.exp(GROWTH * day);
  }

  static double weekday(int day) {
    return WEEKDAYS[day % 7];
  }

  static Interval rt(SeriesEstimate estimate) {
    return estimate.transmission().rt().interval();
  }

  /** Returns the estimates of all cases from a day on. */
  static List<SeriesEstimate> from(Feed feed, int day) {
    return feed.days.stream()
        .filter(one -> !one.asOf().isBefore(Feed.START.plusDays(day)))
        .map(Feed.Day::all)
        .toList();
  }

  /** Returns the share of a day's cases that is reported with a lag. */
  static double lagged(ReportingDelay delay, int lag) {
    return delay.share(lag, 1) - (lag == 0 ? 0 : delay.share(lag - 1, 1));
  }

  /** Sends a number of some other measure than local cases. */
  static void send(Feed feed, LedgerMeasure measure, int day, int reportDay, double value) {
    feed.add(
        new Entry(
            "",
            Feed.START.plusDays(day),
            Feed.START.plusDays(reportDay),
            Math.round(value),
            Entry.Kind.TOTAL,
            measure));
  }

  double count(double mean) {
    return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
  }

  /** Returns a count with up to 15% of noise beyond Poisson's. */
  double noisy(double mean) {
    return count(mean * random.nextDouble(0.85, 1.15));
  }

  /** Sends the reports of some days, each for the cases of the days before it. */
  Feed late(
      Feed feed,
      int first,
      int end,
      IntToDoubleFunction cases,
      IntFunction<ReportingDelay> delays) {
    ReportingDelay[] byDay =
        IntStream.range(0, end).mapToObj(delays).toArray(ReportingDelay[]::new);
    for (int today = first; today < end; today++) {
      for (int day = Math.max(0, today - LONGEST_DELAY); day <= today; day++) {
        feed.add(day, today, count(cases.applyAsDouble(day) * lagged(byDay[day], today - day)));
      }
    }
    return feed;
  }
}
