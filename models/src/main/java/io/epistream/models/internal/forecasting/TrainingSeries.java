package io.epistream.models.internal.forecasting;

import io.epistream.models.internal.estimation.CurveReading;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Curve;
import java.time.LocalDate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the members see of a series. All arrays end at its last period; NaN is unknown. */
final class TrainingSeries {
  /** How many periods the members fit; only the seasonal one looks further back. */
  static final int WINDOW = 120;

  /** A nowcast less sure than this, as a variance of the log, is no observation. */
  private static final double VAGUE = 0.25;

  final Cadence cadence;
  final int lastPeriod;
  final long seed;

  /** The counts as reported, with the nowcast in place of the last ones. */
  final double[] reported;

  /**
   * The variance that the nowcast, and other doubt about reporting, adds to each period's log
   * count.
   */
  final double[] nowcastVariance;

  final ReportingCalendar calendar;

  /** log(1 + count) with silences spread, weekday effects removed, and backlogs unknown. */
  final double[] logs;

  final double[] expected;
  final double[] projection;

  /** The weights that the trained member forecasts with. */
  final TrainedModel model;

  private DampedTrend.@Nullable Path trend;
  private DampedTrend.@Nullable Path seasonalTrend;

  private TrainingSeries(CorrectedCurve source, TrainedModel model, long seed, int withheld) {
    this.model = model;
    Curve curve = source.curve();
    cadence = curve.cadence();
    lastPeriod = curve.lastPeriod() - withheld;
    this.seed = seed;
    int end = curve.size() - withheld;
    int start = cadence.isWeekly() ? 0 : Math.max(0, end - WINDOW);
    reported =
        Vectors.map(
            Arrays.copyOfRange(source.bestCounts(), start, end),
            count -> Double.isInfinite(count) ? Double.NaN : count);
    expected = withheld == 0 ? source.expected() : new double[0];
    projection = withheld == 0 ? source.projection() : new double[0];
    calendar = new ReportingCalendar(reported, source.cleaned().withholding(withheld));
    nowcastVariance = new double[reported.length];
    Arrays.setAll(nowcastVariance, calendar::variance);
    double[] counts = calendar.counts();
    double[] sure = new double[counts.length];
    Arrays.setAll(sure, t -> nowcastVariance[t] > VAGUE ? Double.NaN : counts[t]);
    if (Vectors.lastKnown(sure) >= 0) {
      System.arraycopy(sure, 0, counts, 0, counts.length);
    } else {
      // Doubtful counts are a better start than none.
      Arrays.setAll(counts, t -> reported[t] < 0 ? Double.NaN : reported[t]);
    }
    logs = new double[counts.length];
    Arrays.setAll(logs, t -> Math.log(1 + counts[t] / calendar.factor(t)));
  }

  /** Returns the series as known on a day, less its last {@code withheld} periods. */
  static TrainingSeries of(
      CorrectedCurve source, LocalDate asOf, TrainedModel model, long seed, int withheld) {
    return new TrainingSeries(CurveReading.of(source, asOf), model, seed, withheld);
  }

  /** Returns the damped trend's path, which several members use. */
  DampedTrend.Path trend() {
    if (trend == null) {
      trend = DampedTrend.extrapolate(this, logs);
    }
    return trend;
  }

  DampedTrend.Path seasonalTrend() {
    if (seasonalTrend == null) {
      seasonalTrend = SeasonalTrend.extrapolate(this);
    }
    return seasonalTrend;
  }

  int horizon() {
    return cadence.horizon();
  }

  int size() {
    return logs.length;
  }

  int indexOf(int period) {
    return reported.length - 1 - (lastPeriod - period);
  }

  /** Returns the number of periods in so many weeks. */
  int weeks(int weeks) {
    return weeks * cadence.periodsPerWeek();
  }

  /** Returns a count to score forecasts against; NaN if it is unknown, doubtful or a silence. */
  double observed(int period) {
    int index = indexOf(period);
    return index < 0 || calendar.wasSilent(index) || Double.isNaN(logs[index])
        ? Double.NaN
        : reported[index];
  }

  /** Returns the mean variance of the last week's log counts, whose errors go together. */
  double startVariance() {
    if (cadence.isWeekly() && Double.isNaN(logs[logs.length - 1])) {
      // The members do not start from such a week, and have widened for the gap.
      return 0;
    }
    double[] lastWeek = Vectors.last(nowcastVariance, weeks(1));
    return Vectors.mean(Vectors.map(lastWeek, variance -> Math.min(2 * VAGUE, variance)));
  }

  /** Returns the variance that reporting adds to a step ahead: at its start, and on its own day. */
  double reportingVariance(int step) {
    return startVariance() + calendar.variance(size() + step);
  }

  /** Returns what turns a value on the scale of {@link #logs} into the report at a step ahead. */
  double reportFactor(int step) {
    return calendar.factor(size() + step) * calendar.span(step);
  }
}
