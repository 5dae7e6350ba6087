package io.epistream.models.internal.forecasting;

import io.epistream.models.internal.forecasting.network.Example;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Interval;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Cuts one series into examples for the trained member. At each origin the counts up to it are
 * cleaned by the estimator's filter, as they are in service.
 */
final class SeriesExamples {
  /** The default history of a series in service. */
  private static final int HISTORY_WEEKS = 574;

  private static final int HISTORY_DAYS = 400;

  /** This share of the origins sees only a short history, as a new series has. */
  private static final double YOUNG_SHARE = 0.25;

  private static final int YOUNG_WEEKS = 72;
  private static final int YOUNG_DAYS = 100;

  /** This share lacks its last week, or up to its last four days, as a late series does. */
  private static final double LATE_SHARE = 0.05;

  private static final int MOST_LATE_DAYS = 4;

  /** A corpus holds final counts, so this share of the origins gets a simulated nowcast. */
  private static final double NOWCAST_SHARE = 0.5;

  /** Its error in the last log count is at most this, and falls by e for each five days of age. */
  private static final double LARGEST_NOWCAST_SD = 0.6;

  private static final double NOWCAST_FADE_DAYS = 5;
  private static final int NOWCAST_DAYS = 14;

  /** An origin after so many weeks without a case has no growth to teach. */
  private static final int DORMANT_WEEKS = 8;

  /** The copies together give as many examples as the original. */
  private static final int COPIES = 3;

  /** A copy's waves are the original's to a power from 0.8, up by this much. */
  private static final double LEAST_POWER = 0.8;

  private static final double WEEKLY_POWER_RANGE = 1;
  private static final double DAILY_POWER_RANGE = 0.4;

  /** A copy's usual count is from e to e⁶ (3 to 400), and no more than the original's. */
  private static final double LOG_LEVEL_RANGE = 5;

  /** Above this mean, Poisson noise is under 0.1%. */
  private static final double LARGEST_SAMPLED_MEAN = 1e6;

  /** Outcomes are cleaned so many horizons at a time, with one more in view after them. */
  private static final int HORIZONS_CLEANED = 5;

  private final Curve curve;
  private final Cadence cadence;
  private final UniformRandomProvider random;

  private SeriesExamples(Curve curve, long seed) {
    this.curve = curve;
    cadence = curve.cadence();
    random = RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
  }

  /**
   * Returns the examples of a series, and of copies with steeper or flatter waves and smaller
   * counts, which stand for the diseases and the small places that a corpus lacks.
   *
   * @param share the chance that each period is an origin
   */
  static List<Example> of(Curve curve, double share, long seed) {
    var series = new SeriesExamples(curve, seed);
    List<Example> examples = series.cut(curve.counts(), share);
    for (int copy = 0; copy < COPIES; copy++) {
      examples.addAll(series.cut(series.rescaled(), Math.min(1, share) / COPIES));
    }
    return examples;
  }

  private List<Example> cut(double[] counts, double share) {
    double[] outcomes = outcomes(counts);
    int dormant = DORMANT_WEEKS * 7 / cadence.days();
    List<Example> examples = new ArrayList<>();
    for (int end = 1; end <= counts.length - cadence.horizon(); end++) {
      if (random.nextDouble() < share
          && !Double.isNaN(counts[end - 1])
          && Vectors.mean(counts, end - dormant, end) > 0) {
        TrainingSeries past = read(counts, end);
        if (Vectors.lastKnown(past.logs) >= 0) {
          examples.add(example(past, Arrays.copyOfRange(outcomes, end, end + cadence.horizon())));
        }
      }
    }
    return examples;
  }

  /** Noisy series have large errors, which would otherwise rule the loss. */
  private static Example example(TrainingSeries past, double[] outcomes) {
    double[] growths = new double[outcomes.length];
    for (int step = 0; step < growths.length; step++) {
      double log = Math.log(1 + outcomes[step] / past.calendar.factor(past.size() + step));
      growths[step] = (float) (log - GrowthFeatures.anchor(past));
    }
    double spread = past.trend().sds()[growths.length - 1];
    return new Example(GrowthFeatures.of(past), growths, (float) (1 / Math.sqrt(spread)));
  }

  /** Returns the series as the service might have had it at an origin. */
  private TrainingSeries read(double[] counts, int end) {
    boolean weekly = cadence.isWeekly();
    int length =
        random.nextDouble() < YOUNG_SHARE
            ? 1 + random.nextInt(weekly ? YOUNG_WEEKS : YOUNG_DAYS)
            : (weekly ? HISTORY_WEEKS : HISTORY_DAYS);
    double[] history = Arrays.copyOfRange(counts, Math.max(0, end - length), end);
    if (random.nextDouble() < LATE_SHARE) {
      int late = weekly ? 1 : 1 + random.nextInt(MOST_LATE_DAYS);
      Arrays.fill(history, Math.max(1, history.length - late), history.length, Double.NaN);
      return cleaned(history, end, List.of());
    }
    return cleaned(
        history, end, random.nextDouble() < NOWCAST_SHARE ? nowcast(history) : List.of());
  }

  /**
   * Returns a nowcast of the last two weeks that errs as real ones do: alike in neighbouring
   * periods, less with age, and mostly a little high but now and then far too low.
   */
  private List<Interval> nowcast(double[] history) {
    double sd = LARGEST_NOWCAST_SD * random.nextDouble() * random.nextDouble();
    double error = StrictMath.log(2 * (1 - random.nextDouble()));
    List<Interval> nowcast = new ArrayList<>();
    for (int age = 0; age < Math.min(history.length, NOWCAST_DAYS / cadence.days()); age++) {
      double count = history[history.length - 1 - age];
      if (!(count >= 0)) {
        break;
      }
      double own = sd * StrictMath.exp(-age * cadence.days() / NOWCAST_FADE_DAYS);
      double median = count * StrictMath.exp(own * error);
      double ratio = StrictMath.exp(2 * own);
      nowcast.add(0, new Interval(median, median / ratio, median * ratio));
    }
    return nowcast;
  }

  /** Returns the counts as read in hindsight: silences spread, and backlogs unknown. */
  private double[] outcomes(double[] counts) {
    double[] outcomes = new double[counts.length];
    int block = HORIZONS_CLEANED * cadence.horizon();
    for (int start = 0; start < counts.length; start += block) {
      int end = Math.min(counts.length, start + block + cadence.horizon());
      double[] read =
          cleaned(Arrays.copyOfRange(counts, Math.max(0, end - HISTORY_DAYS), end), end, List.of())
              .calendar
              .counts();
      System.arraycopy(read, read.length - (end - start), outcomes, start, end - start);
    }
    return outcomes;
  }

  private TrainingSeries cleaned(double[] history, int end, List<Interval> nowcast) {
    LocalDate first = cadence.firstDay(curve.firstPeriod() + end - history.length);
    Curve cut = Curve.of(cadence, first, history);
    return TrainingSeries.of(
        new CorrectedCurve(cut, nowcast, List.of(), new double[0], new double[0]),
        cut.lastDay(),
        TrainedModel.BUILT_IN,
        0,
        0);
  }

  private double[] rescaled() {
    double power =
        LEAST_POWER
            + random.nextDouble() * (cadence.isWeekly() ? WEEKLY_POWER_RANGE : DAILY_POWER_RANGE);
    double[] counts = Vectors.map(curve.counts(), count -> Math.max(0, count));
    double usual = StrictMath.exp(Vectors.mean(Vectors.map(counts, StrictMath::log1p)));
    double level = Math.min(usual, StrictMath.exp(1 + random.nextDouble() * LOG_LEVEL_RANGE));
    return Vectors.map(
        counts,
        count -> {
          double mean = level * StrictMath.pow(count / usual, power);
          return mean > 0 && mean < LARGEST_SAMPLED_MEAN
              ? PoissonSampler.of(random, mean).sample()
              : Math.rint(mean);
        });
  }
}
