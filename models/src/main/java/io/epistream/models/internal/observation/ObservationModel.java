package io.epistream.models.internal.observation;

import static io.epistream.models.internal.series.Cadence.WEEK;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.CleanedCurve;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a series' infections become its counts, as far as that can be told without knowing them.
 *
 * <pre>
 * due(t)    = infections(t) · weekday · effort · completeness
 * report(t) ~ (1 − h) · due(t) + released · held(t − 1),   Var = μ + φμ²
 * </pre>
 *
 * The shares held and released follow the {@link ModeChain}, and are left to the filter.
 */
public final class ObservationModel {
  /** A feed with delays holds back reports, and seldom the cases of one date. */
  private static final double HELD_BY_DATE = 0.3;

  public final RecentCounts recent;
  public final DaysOff daysOff;

  /** The factor for weekday and effort of each recent period, and of those to be forecast. */
  public final double[] factors;

  /** The variance of the log of each factor. */
  public final double[] factorVariances;

  /** φ, by period. */
  public final double[] dispersions;

  /** The usual reading of how complete the counts are, and then any others. */
  public final List<CompletenessReading> readings = new ArrayList<>();

  /** The curve without the counts that a glitch of running totals made. */
  public final Curve sound;

  /** Whether the feed sends late cases under their own dates. */
  public final boolean hasDelays;

  public final Priors priors;

  /** The factors of the last weeks, by index modulo 7. */
  private final double[] weekdays = Vectors.filled(WEEK, 1);

  private ObservationModel(
      Curve curve, int periods, ReportingSettings settings, boolean hasDelays, Priors priors) {
    this.priors = priors;
    this.hasDelays = hasDelays;
    sound = Glitches.removed(curve);
    recent = new RecentCounts(sound, periods);
    daysOff = new DaysOff(recent, settings.holidays(), weekdays);
    factors = Vectors.filled(recent.size + curve.cadence().horizon(), 1);
    factorVariances = new double[factors.length];
    dispersions = new double[recent.size];
    readings.add(recent.completeness);
  }

  /**
   * Reads one series of a report.
   *
   * @param triangle one that includes the report, unless that is still arriving
   * @param allCases for a strain, the model of all cases together, if there is one
   */
  public static ObservationModel of(
      SeriesReport series,
      Report report,
      ReportingTriangle triangle,
      int maxDelay,
      ReportingSettings settings,
      @Nullable ObservationModel allCases,
      Priors priors) {
    Curve curve = series.curve();
    int periods = RecentCounts.length(curve.cadence());
    boolean delays = maxDelay > 0 && triangle.hasDelays();
    var model = new ObservationModel(curve, periods, settings, delays, priors);
    RecentCounts recent = model.recent;
    var late = new LateReports(model, series, report, triangle, maxDelay, settings.delay());
    KnownGaps.allowFor(recent, curve, triangle);
    CaseFinding.byDenominators(recent, curve, priors);
    if (allCases != null) {
      List<SeriesReport> strains = report.series().subList(1, report.series().size());
      CaseFinding.byTypedShare(recent, allCases.recent, strains);
    }
    model.readings.addAll(late.otherReadings());
    model.learnCalendar();
    return model;
  }

  /**
   * Reads the last periods of a curve that comes without its triangle.
   *
   * @param known how complete its last periods were found to be; they are otherwise taken as whole
   */
  public static ObservationModel of(
      Curve curve, int periods, CleanedCurve known, ReportingSettings settings) {
    var model = new ObservationModel(curve, periods, settings, false, Priors.FITTED);
    RecentCounts recent = model.recent;
    KnownGaps.allowFor(recent, curve, ReportingTriangle.EMPTY);
    for (int back = Math.min(recent.size, known.size()); back > 0; back--) {
      double share = known.shares()[known.size() - back];
      if (share != 1) {
        int index = recent.size - back;
        recent.completeness.lower(index, share / recent.share(index), 0);
        recent.completeness.sharedErrors()[index] =
            Math.sqrt(known.variances()[known.size() - back]);
      }
    }
    CaseFinding.byDenominators(recent, curve, model.priors);
    model.learnCalendar();
    return model;
  }

  /** Returns the chain of the modes of the periods' counts, before it has learnt from any. */
  public ModeChain modeChain() {
    return new ModeChain(recent.cadence, daysOff::isOff, hasDelays ? HELD_BY_DATE : 1, priors);
  }

  /** Learns weekdays and noise. A window longer than an update's is read in overlapping pieces. */
  private void learnCalendar() {
    int length = RecentCounts.length(recent.cadence);
    int end = recent.size;
    int until = factors.length;
    while (until > 0) {
      int start = Math.max(0, end - length);
      int from = start == 0 ? 0 : start + length / 3;
      learnCalendar(start, end, from, until);
      until = from;
      end = from + length / 6;
    }
  }

  /** Learns from the periods from start to end, for those between the other two indexes. */
  private void learnCalendar(int start, int end, int from, int until) {
    boolean weekly = recent.cadence.isWeekly();
    double[] exposures = new double[end - start];
    double[] doubts = new double[exposures.length];
    for (int i = start; i < end; i++) {
      boolean usable = !daysOff.isOff(i) && !(recent.lastIsLowerBound && i == recent.size - 1);
      exposures[i - start] = usable ? recent.effort[i] * recent.share(i) : Double.NaN;
      doubts[i - start] = recent.completeness.variance(i);
    }
    double[] counts = Arrays.copyOfRange(recent.counts, start, end);
    var pooled = PooledCounts.of(counts, exposures, recent.cadence.periodsPerWeek());
    var pattern = new WeekdayFactors(recent.firstDay(start));
    if (!weekly) {
      pattern.learn(pooled, exposures, doubts, priors);
    }
    double phi =
        Overdispersion.of(pooled, pattern.times(exposures), doubts, weekly, priors)
            * priors.get(
                weekly ? FittedPrior.WEEKLY_DISPERSION_SCALE : FittedPrior.DISPERSION_SCALE);
    for (int i = from; i < until; i++) {
      int day = (i - start) % WEEK;
      factors[i] = pattern.factors[day] * (i < recent.size ? recent.effort[i] : 1);
      factorVariances[i] = pattern.variances[day];
      if (i < recent.size) {
        dispersions[i] = phi;
      } else {
        weekdays[i % WEEK] = pattern.factors[day];
      }
    }
  }
}
