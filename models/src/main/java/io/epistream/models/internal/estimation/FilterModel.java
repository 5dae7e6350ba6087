package io.epistream.models.internal.estimation;

import io.epistream.models.internal.observation.FittedPrior;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.RecentCounts;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * All that one run of the {@link SwitchingFilter} takes as given.
 *
 * @param availability by index, the share of the pressure that depletion leaves
 * @param initial where the filter starts, and from what
 * @param firstDetailed before this index, one regime stands for them all
 * @param lags how many values of log Rt are smoothed
 * @param errorKept the correlation of neighbouring periods' errors of completeness
 */
record FilterModel(
    ObservationModel observation,
    RegimeChain regimes,
    RenewalEquation renewal,
    IntToDoubleFunction availability,
    InitialInfections initial,
    int firstDetailed,
    int lags,
    double errorKept) {
  /** Makes the model of the periods from {@code first}, which has a count, up to {@code end}. */
  static FilterModel of(
      ObservationModel observation,
      GenerationInterval generation,
      IntToDoubleFunction availability,
      int first,
      int end,
      int firstDetailed,
      int lags) {
    var priors = observation.priors;
    var cadence = observation.recent.cadence;
    return new FilterModel(
        observation,
        new RegimeChain(priors, generation, cadence),
        new RenewalEquation(generation, cadence.days(), priors.get(FittedPrior.OFFSPRING_VARIANCE)),
        availability,
        first < end
            ? InitialInfections.of(observation, first, end)
            : new InitialInfections(end, 0, 0, List.of()),
        firstDetailed,
        lags,
        Math.exp(-Math.sqrt(cadence.days()) / priors.get(FittedPrior.DELAY_ERROR_DAYS)));
  }

  /**
   * Returns the first index, from the last long gap before an end on, that has a count; the end if
   * there is none.
   */
  static int firstAfterGap(RecentCounts recent, int end) {
    int first = end;
    for (int i = end - 1; i >= 0 && first - i - 1 <= recent.longestPause(); i--) {
      first = recent.counts[i] >= 0 ? i : first;
    }
    return first;
  }

  /** Returns the index of the first period. */
  int first() {
    return initial.first();
  }

  /** Returns the change of log Rt that depletion makes from the period before. */
  double depletion(int index) {
    double ratio = availability.applyAsDouble(index) / availability.applyAsDouble(index - 1);
    return ratio == 1 ? 0 : Math.log(ratio);
  }

  /** Returns the variable of a {@link Hypothesis} that holds a period's log Rt for a while. */
  int lagged(int index) {
    return Hypothesis.STATES + index % lags;
  }
}
