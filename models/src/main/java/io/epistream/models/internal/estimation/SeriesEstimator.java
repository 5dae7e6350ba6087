package io.epistream.models.internal.estimation;

import io.epistream.models.internal.compartments.NaturalHistory.SirSiHistory;
import io.epistream.models.internal.estimation.SeriesEstimate.Transmission;
import io.epistream.models.internal.estimation.SusceptibleDepletion.Checkpoint;
import io.epistream.models.internal.estimation.SusceptibleDepletion.Trajectory;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.series.CleanedCurve;
import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Interval;
import io.epistream.models.internal.series.SeriesReport;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Estimates one series on one report day: the compartments, the filter, and the views of it. */
final class SeriesEstimator {
  /** Below ten recent cases the interval of R0 is mostly the prior's. */
  static final double FEWEST_CASES = 10;

  /** Cases are recent within three weeks or two generations, whichever is longer. */
  static final int RECENT_DAYS = 21;

  private static final int RECENT_GENERATIONS = 2;

  /** Days without a usable count after which an estimate no longer describes today. */
  private static final int STALE_DAYS_DAILY = 10;

  private static final int STALE_DAYS_WEEKLY = 21;

  /** Two counts give a slope, and a third shows its noise. */
  private static final int FEWEST_OBSERVATIONS = 3;

  /** The counts must span a generation: at least a whole weekday cycle, at most four weeks. */
  private static final int SHORTEST_SPAN_DAYS = 7;

  private static final int LONGEST_REQUIRED_SPAN_DAYS = 28;

  /** Counts needed since cases returned: two weekly ones, or these daily ones. */
  private static final double FEWEST_INFORMED_DAYS = 3.5;

  private static final double FEWEST_INFORMED_WEEKS = 1.5;

  /** Measles, the most infectious disease, is usually given an R0 of at most 18. */
  private static final double IMPLAUSIBLE_R = 20;

  /** Per day: no epidemic doubles daily. */
  private static final double IMPLAUSIBLE_GROWTH = Math.log(2);

  final Checkpoint checkpoint;
  final Trajectory trajectory;

  private final EstimatorSettings settings;
  private final SusceptibleDepletion depletion;
  private final SeriesReport series;
  private final ObservationModel observation;
  private final RecentCounts recent;
  private final int periodDays;

  SeriesEstimator(
      EstimatorSettings settings,
      SusceptibleDepletion depletion,
      EstimatorState state,
      SeriesReport series,
      ObservationModel observation) {
    this.settings = settings;
    this.depletion = depletion;
    this.series = series;
    this.observation = observation;
    periodDays = settings.cadence().days();
    recent = observation.recent;
    checkpoint =
        depletion.advance(
            state.checkpoint(), observation.sound, series.revisions(), recent.firstPeriod);
    trajectory = depletion.run(checkpoint, SusceptibleDepletion.cases(observation));
  }

  /** Whether an epidemic could have an R, and the pace that goes with an Rt. */
  static boolean isPlausible(double r, double rt, GenerationInterval generation) {
    return r < IMPLAUSIBLE_R && generation.growthRate(rt) < IMPLAUSIBLE_GROWTH;
  }

  /** Estimates transmission among the susceptibles that all cases together have left. */
  SeriesEstimate estimate(GenerationInterval generation, Trajectory pool) {
    var posterior =
        new SeriesPosterior(
            observation, generation, i -> pool.availability(recent.firstPeriod + i));
    var accounts = new LikeliestAccounts(posterior);
    List<Interval> nowcast = NowcastIntervals.of(series.curve(), posterior);
    CleanedCurve cleaned = CurveCleaning.of(posterior, accounts, nowcast);
    String status =
        NowcastIntervals.isImplausible(series.curve(), nowcast)
            ? SeriesEstimate.IMPLAUSIBLE_NOWCAST
            : status(posterior, accounts, pool);
    Transmission transmission = null;
    double[] projection = new double[0];
    if (status.equals(SeriesEstimate.OK)) {
      transmission = transmission(posterior, generation, pool);
      if (transmission == null) {
        status = SeriesEstimate.IMPLAUSIBLE_R0;
      } else {
        double rt =
            transmission.r0().interval().median() * pool.availability(series.curve().lastPeriod());
        projection = Projection.of(posterior, cleaned.factors(), rt, depletion.perCase(pool));
      }
    }
    double[] expected = Projection.expected(posterior, cleaned.factors());
    return new SeriesEstimate(
        series.strain(),
        status,
        new CorrectedCurve(
            series.curve(), nowcast, accounts.flags(), expected, projection, cleaned),
        transmission);
  }

  private String status(SeriesPosterior posterior, LikeliestAccounts accounts, Trajectory pool) {
    if (!settings.naturalHistory().spreads()) {
      return SeriesEstimate.NO_TRANSMISSION;
    }
    int first = posterior.model.first();
    int last = accounts.lastReported();
    if (last < first) {
      return last < 0 ? SeriesEstimate.TOO_SHORT : SeriesEstimate.NO_RECENT_DATA;
    }
    int poolEnd = pool.firstPeriod() + pool.availabilities().length - 1;
    if ((poolEnd - recent.firstPeriod - last) * periodDays
        > (periodDays == 1 ? STALE_DAYS_DAILY : STALE_DAYS_WEEKLY)) {
      return SeriesEstimate.NO_RECENT_DATA;
    }
    double generation = settings.naturalHistory().generationMean();
    if (Arrays.stream(recent.counts, first, last + 1).filter(count -> count >= 0).count()
            < FEWEST_OBSERVATIONS
        || (last - first + 1) * periodDays
            < Vectors.clamp(generation, SHORTEST_SPAN_DAYS, LONGEST_REQUIRED_SPAN_DAYS)) {
      return SeriesEstimate.TOO_SHORT;
    }
    if (pool.isExhausted()) {
      return SeriesEstimate.SUSCEPTIBLES_EXHAUSTED;
    }
    int periods =
        (int) Math.ceil(Math.max(RECENT_DAYS, RECENT_GENERATIONS * generation) / periodDays);
    double cases =
        Arrays.stream(recent.counts, Math.max(first, last + 1 - periods), last + 1)
            .filter(count -> count > 0)
            .sum();
    double informed = posterior.period(posterior.likeliest(), recent.size - 1).informed();
    if (cases < FEWEST_CASES) {
      return SeriesEstimate.TOO_FEW_CASES;
    }
    return informed < (periodDays == 1 ? FEWEST_INFORMED_DAYS : FEWEST_INFORMED_WEEKS)
        ? SeriesEstimate.TOO_SHORT
        : SeriesEstimate.OK;
  }

  /** Returns null if the counts ask for an R0, or a pace, that no epidemic has. */
  private @Nullable Transmission transmission(
      SeriesPosterior posterior, GenerationInterval generation, Trajectory pool) {
    double availability = pool.availability(series.curve().lastPeriod());
    double relativeSd = settings.generationMeanSd() / settings.naturalHistory().generationMean();
    LogNormalMixture r0 =
        new LogNormalMixture(posterior.hypotheses, Hypothesis.R, relativeSd, 1)
            .times(1 / availability);
    Interval interval = r0.interval();
    double median = interval.median();
    if (!(interval.lower() > 0
        && Double.isFinite(interval.upper())
        && isPlausible(
            median * (1 - settings.community().immuneShare()),
            median * availability,
            generation))) {
      return null;
    }
    // Mass action gives β no meaning without the size of the population.
    boolean unitless =
        settings.naturalHistory() instanceof SirSiHistory && !settings.community().isSized();
    return new Transmission(
        r0,
        r0.times(pool.susceptible()),
        recent.lastIsLowerBound() ? Double.NaN : unfilteredR0(generation, pool),
        unitless ? Double.NaN : depletion.beta(median),
        generation.growthRate(median * availability),
        settings.naturalHistory().vectorBorne() ? Math.sqrt(median) : Double.NaN,
        depletion.compartments(trajectory, pool));
  }

  private double unfilteredR0(GenerationInterval generation, Trajectory pool) {
    double[] cases = new double[recent.size];
    double[] imported = new double[recent.size];
    Arrays.setAll(cases, recent::scaled);
    Arrays.setAll(imported, i -> recent.imported[i] / recent.share(i));
    return new DataUpdateStep(settings, generation)
        .r0(cases, imported, checkpoint, trajectory, pool);
  }
}
