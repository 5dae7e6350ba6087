package io.epistream.models.internal.estimation;

import io.epistream.models.internal.estimation.PeriodPosterior.Account;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.observation.CompletenessReading;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.RecentCounts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * The posterior of one series: the {@link SwitchingFilter} run under each reading of its
 * completeness, and those weighed by their likelihoods. Rt, the nowcast, the cleaned curve and the
 * flags are all views of it.
 */
final class SeriesPosterior {
  /** The periods in which the regimes are told apart; the filter has forgotten anything older. */
  private static final int DETAILED_PERIODS = 60;

  /** A reading is dropped once the log of its odds has fallen this low. */
  private static final double HOPELESS = -25;

  final ObservationModel observation;
  final FilterModel model;

  /** The runs, and their probabilities. There is none if the series has no count. */
  final List<SwitchingFilter> runs = new ArrayList<>();

  final double[] weights;

  /** The last hypotheses of all runs, whose weights sum to 1. */
  final List<Hypothesis> hypotheses = new ArrayList<>();

  private final double[] smoothed;

  SeriesPosterior(
      ObservationModel observation,
      GenerationInterval generation,
      IntToDoubleFunction availability) {
    this.observation = observation;
    RecentCounts recent = observation.recent;
    int first = FilterModel.firstAfterGap(recent, recent.size);
    model =
        FilterModel.of(
            observation,
            generation,
            availability,
            first,
            recent.size,
            recent.size - DETAILED_PERIODS,
            0);
    var ancestry = new Ancestry();
    double[] logOdds = first < recent.size ? run(ancestry) : new double[0];
    double highest = Arrays.stream(logOdds).max().orElse(0);
    double[] odds = Vectors.map(logOdds, log -> Math.exp(log - highest));
    weights = Vectors.times(1 / Vectors.sum(odds), odds);
    for (int run = 0; run < weights.length; run++) {
      for (Hypothesis hypothesis : runs.get(run).hypotheses()) {
        hypothesis.weight *= weights[run];
        hypotheses.add(hypothesis);
      }
    }
    smoothed = ancestry.smooth(hypotheses);
  }

  boolean isEmpty() {
    return runs.isEmpty();
  }

  /** Returns the likeliest run, which there must be. */
  SwitchingFilter likeliest() {
    int best = 0;
    for (int run = 1; run < weights.length; run++) {
      best = weights[run] > weights[best] ? run : best;
    }
    return runs.get(best);
  }

  /** Returns a run's posterior of a period from the first on. */
  PeriodPosterior period(SwitchingFilter run, int index) {
    return run.periods.get(index - model.first());
  }

  /** Returns the probability of an account in the light of all the counts, up to a constant. */
  double smoothed(Account account) {
    return smoothed[account.node()];
  }

  /**
   * Returns the probability, given all the counts, that a run's account of a period is of a kind.
   */
  double probability(SwitchingFilter run, int index, Predicate<Account> kind) {
    double all = 0;
    double some = 0;
    for (Account account : period(run, index).accounts()) {
      all += smoothed(account);
      some += kind.test(account) ? smoothed(account) : 0;
    }
    return some / all;
  }

  /** Returns the log of the predictive probability of the counts from an index on. */
  double logLikelihood(SwitchingFilter run, int from) {
    double sum = 0;
    for (int index = Math.max(from, model.first()); index < run.next(); index++) {
      sum += period(run, index).logLikelihood();
    }
    return sum;
  }

  /** Runs the readings side by side from where they part, and returns the logs of their odds. */
  private double[] run(Ancestry ancestry) {
    var usual = new SwitchingFilter(model, ancestry);
    List<CompletenessReading> others = observation.readings.subList(1, observation.readings.size());
    int[] parting =
        others.stream()
            .mapToInt(other -> Math.max(model.first(), other.firstDifference(usual.reading)))
            .toArray();
    List<SwitchingFilter> forks = new ArrayList<>();
    for (int index = model.first(); index < observation.recent.size; index++) {
      for (int other = 0; other < parting.length; other++) {
        if (parting[other] == index && couldFit(others.get(other))) {
          forks.add(usual.fork(others.get(other)));
        }
      }
      usual.step();
      forks.forEach(SwitchingFilter::step);
      forks.removeIf(fork -> logOdds(fork, usual) < HOPELESS);
    }
    runs.add(usual);
    runs.addAll(forks);
    return runs.stream().mapToDouble(run -> logOdds(run, usual)).toArray();
  }

  private double logOdds(SwitchingFilter run, SwitchingFilter usual) {
    return Math.log(run.reading.odds()) + logLikelihood(run, 0) - logLikelihood(usual, 0);
  }

  /**
   * Saves the work of a reading that has no chance: one by which the last period's cases would be
   * over twice those of any in the two weeks before.
   */
  private boolean couldFit(CompletenessReading reading) {
    RecentCounts recent = observation.recent;
    int last = recent.size - 1;
    double highest = 0;
    for (int i = Math.max(0, last - 2 * recent.cadence.periodsPerWeek()); i < last; i++) {
      double level = (recent.counts[i] + 1) / (reading.shares()[i] * observation.factors[i]);
      highest = level > highest ? level : highest;
    }
    double most = reading.shares()[last] * Math.exp(2 * Math.sqrt(reading.variance(last)));
    return !((recent.counts[last] - 2) / (most * observation.factors[last]) > 2 * highest);
  }
}
