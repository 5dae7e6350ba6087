package io.epistream.models.internal.estimation;

import io.epistream.models.internal.estimation.HindsightRt.Status;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Interval;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rt for each period of a window, wherever the counts can tell it: the {@link SwitchingFilter} run
 * as a fixed-lag smoother.
 */
public final class Hindsight {
  /** Counts tell nothing more of an Rt after these days, or these generations if that is longer. */
  private static final int LAG_DAYS = 21;

  private static final int LAG_GENERATIONS = 3;
  private static final int FEWEST_LAGS = 6;
  private static final int MOST_LAGS = 45;

  /** The smoother takes the noise as known, which matters more as its intervals are narrower. */
  private static final double WIDENING = 1.15;

  /** A run of missing periods up to these days is bridged. */
  private static final int BRIDGED_DAYS = 21;

  private final RecentCounts recent;
  private final GenerationInterval generation;
  private final double relativeSd;
  private final int periodDays;

  /** By period: Rt by the cases' own dates, and the periods that had told of it by then. */
  private final @Nullable Interval[] smoothed;

  private final double[] informed;

  private Hindsight(EstimatorSettings settings, CorrectedCurve source) {
    int size = source.curve().size();
    var observation =
        ObservationModel.of(source.curve(), size, source.cleaned(), settings.reporting());
    recent = observation.recent;
    periodDays = recent.cadence.days();
    generation = GenerationInterval.of(settings.naturalHistory(), settings.community().turnover());
    relativeSd = settings.generationMeanSd() / settings.naturalHistory().generationMean();
    smoothed = new Interval[size];
    informed = new double[size];
    for (int end = size; end > 0; ) {
      int first = FilterModel.firstAfterGap(recent, end);
      if (first < end) {
        smooth(observation, first, end);
      }
      end = Math.min(first, end - 1);
      while (end > 0 && !(recent.counts[end - 1] >= 0)) {
        end--;
      }
    }
  }

  /**
   * Returns a value for each period of a curve, oldest first; none if the disease does not spread.
   * With an incubation, the periods are those of infection.
   */
  public static List<HindsightRt> of(
      EstimatorSettings settings, Incubation incubation, CorrectedCurve curve, LocalDate asOf) {
    return settings.naturalHistory().spreads()
        ? new Hindsight(settings, CurveReading.of(curve, asOf)).periods(incubation)
        : List.of();
  }

  private void smooth(ObservationModel observation, int first, int end) {
    double days = Math.max(LAG_DAYS, LAG_GENERATIONS * generation.mean);
    int lags = (int) Vectors.clamp(days / periodDays, FEWEST_LAGS, MOST_LAGS);
    var model = FilterModel.of(observation, generation, index -> 1, first, end, first, lags);
    var filter = new SwitchingFilter(model, new Ancestry());
    for (int index = model.first(), next = index; index < end; index++) {
      filter.step();
      informed[index] = filter.periods.get(index - model.first()).informed();
      for (; next <= (index == end - 1 ? index : index - lags + 1); next++) {
        smoothed[next] =
            new LogNormalMixture(filter.hypotheses(), model.lagged(next), relativeSd, WIDENING)
                .interval();
      }
    }
  }

  private List<HindsightRt> periods(Incubation incubation) {
    List<HindsightRt> periods = new ArrayList<>();
    for (int index = 0; index < recent.size; index++) {
      double casesAt = index + incubation.mean() / periodDays;
      Status status =
          casesAt > recent.size - 1 ? Status.NOT_YET_KNOWABLE : status((int) Math.round(casesAt));
      Interval rt = status == Status.OK ? byInfection(casesAt, incubation.sd() / periodDays) : null;
      periods.add(new HindsightRt(recent.cadence.lastDay(recent.firstPeriod + index), status, rt));
    }
    return periods;
  }

  /**
   * Returns the Rt of those who become cases around an index. Their dates blur any change in it, so
   * its limits reach as far as those of a standard deviation of the incubation to either side.
   */
  private Interval byInfection(double casesAt, double sd) {
    Interval middle = Objects.requireNonNull(smoothed[(int) Math.round(casesAt)]);
    Interval before = at(Math.floor(casesAt), middle);
    Interval after = at(Math.ceil(casesAt), middle);
    double median = before.median() * Math.pow(after.median() / before.median(), casesAt % 1);
    List<Interval> near =
        List.of(before, after, at(casesAt - sd, middle), at(casesAt + sd, middle));
    return new Interval(
        median,
        near.stream().mapToDouble(Interval::lower).min().orElseThrow(),
        near.stream().mapToDouble(Interval::upper).max().orElseThrow());
  }

  private Interval at(double index, Interval otherwise) {
    Interval there = smoothed[(int) Vectors.clamp(Math.rint(index), 0, recent.size - 1)];
    return there == null ? otherwise : there;
  }

  /** Judges a period by the counts at the index where its cases fall, on average. */
  private Status status(int index) {
    Interval rt = smoothed[index];
    if (rt == null || missingAround(index) * periodDays > BRIDGED_DAYS) {
      return Status.NO_DATA;
    }
    int half = (int) (Math.max(SeriesEstimator.RECENT_DAYS / 2.0, generation.mean) / periodDays);
    double cases =
        Arrays.stream(
                recent.counts, Math.max(0, index - half), Math.min(recent.size, index + half + 1))
            .filter(count -> count > 0)
            .sum();
    if (cases < SeriesEstimator.FEWEST_CASES) {
      return Status.TOO_FEW_CASES;
    }
    if (informed[index] * periodDays < generation.mean + periodDays) {
      return Status.TOO_SHORT;
    }
    return SeriesEstimator.isPlausible(rt.median(), rt.median(), generation)
        ? Status.OK
        : Status.IMPLAUSIBLE;
  }

  /** Returns the length of the run of missing periods that an index is in. */
  private int missingAround(int index) {
    int first = index;
    int end = index;
    while (end < recent.size && Double.isNaN(recent.counts[end])) {
      end++;
    }
    while (end > index && first > 0 && Double.isNaN(recent.counts[first - 1])) {
      first--;
    }
    return end - first;
  }
}
