package io.epistream.models.internal.estimation;

import io.epistream.models.internal.compartments.NaturalHistory.SirSiHistory;
import io.epistream.models.internal.estimation.SeriesEstimate.Transmission;
import io.epistream.models.internal.estimation.SusceptibleDepletion.Checkpoint;
import io.epistream.models.internal.estimation.SusceptibleDepletion.Trajectory;
import io.epistream.models.internal.nowcast.NowcastIntervals;
import io.epistream.models.internal.nowcast.RecentCounts;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.reporting.CountScreening;
import io.epistream.models.internal.reporting.CountScreening.Observation;
import io.epistream.models.internal.reporting.ReportingModel;
import io.epistream.models.internal.reporting.SteepRise;
import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import io.epistream.models.internal.series.Interval;
import io.epistream.models.internal.series.SeriesReport;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Estimates one series on one report day: completeness, screening, compartments, then the filter.
 */
final class SeriesEstimator {

  /** Below ten recent cases the interval of R0 is mostly the prior's. */
  private static final double FEWEST_CASES = 10;

  /** Twelve weeks of days; the filter has forgotten anything older. */
  private static final int FILTERED_PERIODS = 84;

  /**
   * Periods whose one-step predictions go to the forecaster; earlier ones are the filter's burn-in.
   */
  private static final int PUBLISHED_PREDICTIONS_DAILY = 63;

  private static final int PUBLISHED_PREDICTIONS_WEEKLY = 34;

  /** Days without a usable count after which an estimate no longer describes today. */
  private static final int STALE_DAYS_DAILY = 10;

  private static final int STALE_DAYS_WEEKLY = 21;

  /** Two counts give a slope, and a third shows its noise. */
  private static final int FEWEST_OBSERVATIONS = 3;

  /** The counts must span a generation: at least a whole weekday cycle, at most four weeks. */
  private static final int SHORTEST_SPAN_DAYS = 7;

  private static final int LONGEST_REQUIRED_SPAN_DAYS = 28;

  /** Cases are recent within three weeks or two generations, whichever is longer. */
  private static final int RECENT_DAYS = 21;

  private static final int RECENT_GENERATIONS = 2;

  /** Daily counts needed since cases returned; a single week is enough for a weekly series. */
  private static final int FEWEST_INFORMED_DAYS = 4;

  /** Per day: no epidemic doubles daily. */
  private static final double IMPLAUSIBLE_GROWTH = Math.log(2);

  final Checkpoint checkpoint;
  final Trajectory trajectory;

  private final EstimatorSettings settings;
  private final SusceptibleDepletion depletion;
  private final SeriesReport series;
  private final ReportingModel reporting;
  private final RecentCounts recent;
  private final CountScreening screening;
  private final int periodDays;

  SeriesEstimator(
      EstimatorSettings settings,
      SusceptibleDepletion depletion,
      EstimatorState state,
      SeriesReport series,
      ReportingModel reporting) {
    this.settings = settings;
    this.depletion = depletion;
    this.series = series;
    periodDays = settings.cadence().days();

    this.reporting = reporting;
    recent = reporting.recent;
    screening = reporting.screening;
    checkpoint =
        depletion.advance(
            state.checkpoint(), reporting.sound, series.revisions(), recent.firstPeriod);
    trajectory = depletion.run(checkpoint, SusceptibleDepletion.cases(reporting));
  }

  /** Estimates transmission among the susceptibles that all cases together have left. */
  SeriesEstimate estimate(GenerationInterval generation, Trajectory pool) {
    Covariates covariates = Covariates.of(reporting, pool);
    double phi = Overdispersion.of(reporting);
    RenewalFilter filter =
        new RenewalFilter(
            recent, covariates, generation, phi, settings.community().reportingFraction());
    List<Observation> observations = recentObservations();
    if (!observations.isEmpty()) {
      filter.run(observations);
    }
    List<Interval> nowcast = reporting.nowcast(filter.expected, filter.uncertainty);
    String status =
        NowcastIntervals.isImplausible(series.curve(), nowcast)
            ? SeriesEstimate.IMPLAUSIBLE_NOWCAST
            : status(observations, filter, pool);
    Transmission transmission = null;
    double[] projection = new double[0];
    if (status.equals(SeriesEstimate.OK)) {
      transmission = transmission(filter, generation, pool);
      if (transmission == null) {
        status = SeriesEstimate.IMPLAUSIBLE_R0;
      } else {
        projection = filter.project(transmission.r0().interval().median(), depletion.perCase(pool));
      }
    }
    int published =
        Math.min(
            recent.size,
            recent.cadence.isWeekly() ? PUBLISHED_PREDICTIONS_WEEKLY : PUBLISHED_PREDICTIONS_DAILY);
    return new SeriesEstimate(
        series.strain(),
        status,
        new CorrectedCurve(
            series.curve(),
            nowcast,
            reporting.flags(),
            Arrays.copyOfRange(filter.expected, recent.size - published, recent.size),
            projection,
            reporting.cleaned(nowcast)),
        transmission);
  }

  /** Returns what the filter runs over: twelve weeks of days, and nothing before a long gap. */
  private List<Observation> recentObservations() {
    List<Observation> all = screening.observations;
    int first = all.size();
    int next = recent.size;
    while (first > 0
        && all.get(first - 1).last() >= recent.size - FILTERED_PERIODS
        && next - all.get(first - 1).last() - 1 <= CountScreening.longestPause(recent)) {
      next = all.get(--first).first();
    }
    return all.subList(first, all.size());
  }

  private String status(List<Observation> observations, RenewalFilter filter, Trajectory pool) {
    if (!settings.naturalHistory().spreads()) {
      return SeriesEstimate.NO_TRANSMISSION;
    }
    int poolEnd = pool.firstPeriod() + pool.availabilities().length - 1;
    if (observations.isEmpty()) {
      return screening.observations.isEmpty()
          ? SeriesEstimate.TOO_SHORT
          : SeriesEstimate.NO_RECENT_DATA;
    }
    int last = observations.get(observations.size() - 1).last();
    if ((poolEnd - recent.firstPeriod - last) * periodDays
        > (periodDays == 1 ? STALE_DAYS_DAILY : STALE_DAYS_WEEKLY)) {
      return SeriesEstimate.NO_RECENT_DATA;
    }
    double generation = settings.naturalHistory().generationMean();
    int days = (last - observations.get(0).first() + 1) * periodDays;
    if (observations.size() < FEWEST_OBSERVATIONS
        || days < Vectors.clamp(generation, SHORTEST_SPAN_DAYS, LONGEST_REQUIRED_SPAN_DAYS)) {
      return SeriesEstimate.TOO_SHORT;
    }
    if (pool.isExhausted()) {
      return SeriesEstimate.SUSCEPTIBLES_EXHAUSTED;
    }
    double cases = 0;
    for (Observation observation : observations) {
      if ((last - observation.last()) * periodDays
          < Math.max(RECENT_DAYS, RECENT_GENERATIONS * generation)) {
        cases += recent.counts[observation.last()];
      }
    }
    return cases < FEWEST_CASES
            || filter.informedPeriods() < (periodDays == 1 ? FEWEST_INFORMED_DAYS : 1)
        ? SeriesEstimate.TOO_FEW_CASES
        : SeriesEstimate.OK;
  }

  /** Returns null if the counts ask for an R0, or a pace, that no epidemic has. */
  private @Nullable Transmission transmission(
      RenewalFilter filter, GenerationInterval generation, Trajectory pool) {
    double availability = pool.availability(series.curve().lastPeriod());
    double relativeSd = settings.generationMeanSd() / settings.naturalHistory().generationMean();
    LogNormalMixture r0 =
        new LogNormalMixture(filter.posterior(), -Math.log(availability), relativeSd);
    if (!isPlausible(r0.interval(), generation, availability)) {
      return null;
    }
    if (r0.interval().median() * availability > SteepRise.RT
        && !SteepRise.isEstablished(reporting, settings.naturalHistory().generationMean())) {
      r0 = r0.doubtedAbove(SteepRise.RT / availability);
      recent.note(recent.size - 1, PeriodFlag.STEEP_RISE);
    }
    Interval interval = r0.interval();
    // Mass action gives β no meaning without the size of the population.
    boolean unitless =
        settings.naturalHistory() instanceof SirSiHistory && !settings.community().isSized();
    return new Transmission(
        r0,
        r0.times(pool.susceptible()),
        recent.lastIsLowerBound() ? Double.NaN : unfilteredR0(generation, pool),
        unitless ? Double.NaN : depletion.beta(interval.median()),
        generation.growthRate(interval.median() * availability),
        settings.naturalHistory().vectorBorne() ? Math.sqrt(interval.median()) : Double.NaN,
        depletion.compartments(trajectory, pool));
  }

  private double unfilteredR0(GenerationInterval generation, Trajectory pool) {
    double[] cases = new double[recent.size];
    double[] imported = new double[recent.size];
    Arrays.setAll(cases, recent::scaled);
    Arrays.setAll(imported, i -> recent.imported[i] / recent.completeness[i]);
    return new DataUpdateStep(settings, generation)
        .r0(cases, imported, checkpoint, trajectory, pool);
  }

  private boolean isPlausible(Interval r0, GenerationInterval generation, double availability) {
    return r0.lower() > 0
        && r0.median() * (1 - settings.community().immuneShare()) < SteepRise.IMPLAUSIBLE_R
        && Double.isFinite(r0.upper())
        && generation.growthRate(r0.median() * availability) < IMPLAUSIBLE_GROWTH;
  }
}
