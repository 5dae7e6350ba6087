package io.epistream.models.internal.estimation;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.observation.Priors;
import io.epistream.models.internal.observation.ReportingDelay;
import io.epistream.models.internal.observation.ReportingTriangle;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.Revision;
import io.epistream.models.internal.series.SeriesReport;
import io.epistream.models.internal.simulation.Outbreak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;

/** A simulated daily feed with a random course, delay, and up to three accidents of reporting. */
final class DrawnFeed {
  static final int DAYS = 80;

  private static final EstimatorSettings SETTINGS =
      EstimatorSettings.of(Cadence.DAILY, Feed.FIVE_DAYS, Community.UNKNOWN);

  final double[] rt = new double[DAYS];

  /** What each report day adds to each day's count. */
  final double[][] added = new double[DAYS][2 * DAYS];

  final boolean delayed;

  private final UniformRandomProvider random;

  DrawnFeed(long seed) {
    random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    double swing = random.nextDouble(0.2);
    double phase = random.nextDouble(7);
    double step = random.nextDouble(-0.3, 0.3);
    int stepDay = random.nextInt(2 * DAYS);
    Arrays.setAll(
        rt, day -> Math.exp(swing * Math.sin(day / 14.0 + phase) + (day < stepDay ? 0 : step)));
    long[] infections =
        new Outbreak(Feed.FIVE_DAYS, Community.UNKNOWN, day -> rt[day], random.nextInt(100, 2000))
            .run(DAYS, random)
            .infections();
    delayed = random.nextBoolean();
    double mean = random.nextDouble(1, 6);
    var delay = new ReportingDelay(mean, 0.7 * mean);
    double weekend = random.nextDouble(0.5, 1);
    for (int day = 0; day < DAYS; day++) {
      double cases =
          0.4 * infections[day] * (day % 7 < 5 ? 1 : weekend) * random.nextDouble(0.85, 1.15);
      for (int lag = 0; lag < (delayed ? 25 : 1); lag++) {
        double share = delay.share(lag, 1) - (lag == 0 ? 0 : delay.share(lag - 1, 1));
        double expected = cases * (delayed ? share : 1);
        added[day][day + lag] = expected > 0 ? PoissonSampler.of(random, expected).sample() : 0;
      }
    }
    for (int left = random.nextInt(4); left > 0; left--) {
      accident(random.nextInt(20, DAYS));
    }
  }

  /** Returns the estimates of some report days, in order. */
  List<SeriesEstimate> estimates(int... days) {
    List<SeriesEstimate> estimates = new ArrayList<>();
    var triangle = ReportingTriangle.EMPTY;
    double[] counts = new double[DAYS];
    for (int today = 0; estimates.size() < days.length; today++) {
      List<Revision> revisions = new ArrayList<>();
      int first = Cadence.DAILY.periodOf(Feed.START);
      for (int day = 0; day <= today; day++) {
        counts[day] += added[day][today];
        if (added[day][today] != 0 || day == today) {
          revisions.add(new Revision(first + day, added[day][today]));
        }
      }
      Curve curve = Curve.of(Cadence.DAILY, Feed.START, Arrays.copyOf(counts, today + 1));
      var series = new SeriesReport("", curve, revisions);
      triangle = triangle.plus(series, curve.lastDay(), SETTINGS.maxDelay());
      if (today == days[estimates.size()]) {
        var report =
            new Report("flu", "Lima", curve.lastDay(), Report.Phase.CLOSED, List.of(series));
        estimates.add(new PriorTrial(SETTINGS, report, triangle).estimate(Priors.FITTED));
      }
    }
    return estimates;
  }

  private void accident(int at) {
    int end = at + random.nextInt(1, 8);
    switch (random.nextInt(4)) {
      case 0 -> hold(at, end, random.nextDouble(0.2, 0.9), random.nextDouble());
      case 1 -> hold(at, end, 1, random.nextBoolean() ? 1 : random.nextDouble());
      case 2 -> added[at][at] *= random.nextInt(3, 10);
      default -> {
        for (int day = at; day + 7 < DAYS + 7; day += 7) {
          hold(day, day + end - at - 1, 1, 1);
        }
      }
    }
  }

  /** Holds back a share of some reports, and sends a share of that with the next one. */
  private void hold(int first, int end, double share, double repaid) {
    for (int report = first; report < end; report++) {
      for (int day = 0; day <= Math.min(report, DAYS - 1); day++) {
        double held = Math.rint(share * added[day][report]);
        added[day][report] -= held;
        if (delayed || end < DAYS) {
          added[delayed ? day : end][end] += Math.rint(repaid * held);
        }
      }
    }
  }
}
