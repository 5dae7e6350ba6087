package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Hypothesis.DELAY;
import static io.epistream.models.internal.estimation.Hypothesis.INFECTIONS;
import static io.epistream.models.internal.estimation.Hypothesis.PRESSURE;
import static io.epistream.models.internal.estimation.Hypothesis.R;

import io.epistream.models.internal.estimation.PeriodPosterior.Account;
import io.epistream.models.internal.estimation.PoissonLogNormal.Update;
import io.epistream.models.internal.observation.CompletenessReading;
import io.epistream.models.internal.observation.FittedPrior;
import io.epistream.models.internal.observation.ModeChain;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.observation.ReportingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The filter of Rt: a switching Kalman filter, with a {@link Hypothesis} for each {@link Regime} of
 * transmission and each way in which cases may be held. So a collapse and an outage stand side by
 * side until later counts settle it. Not thread-safe.
 *
 * <p>Each period it mixes the regimes, runs the {@link RenewalEquation}, weighs every {@link
 * ReportingMode} by the {@link CountLikelihood}, and merges the accounts that end alike.
 */
@SuppressWarnings("EnumOrdinal") // Indexes arrays in the inner loop; no ordinal is stored.
final class SwitchingFilter {
  /** The modes after which hypotheses are kept apart; the others count as the first. */
  private static final List<ReportingMode> GROUPS =
      List.of(
          ReportingMode.ORDINARY,
          ReportingMode.HOLDING,
          ReportingMode.STOPPED,
          ReportingMode.RELEASING);

  private static final Regime[] REGIMES = Regime.values();

  /** Accounts lighter than this are dropped. */
  private static final double LEAST_WEIGHT = 1e-4;

  /**
   * The same before the last so many periods, when there have been more counts to settle things.
   */
  private static final double LEAST_OLD_WEIGHT = 1e-3;

  private static final int RECENT_PERIODS = 12;

  /** A count that is no surprise is at least this many times likelier ordinary than an accident. */
  private static final double UNSURPRISING_ODDS = 4;

  /** A count with a squared error of this many variances could give weight to a rare change. */
  private static final double SURPRISING = 3;

  /**
   * The chance per period that the counts start afresh, and that they do once cases have run out.
   */
  private static final double RESTART_CHANCE = 2e-6;

  private static final double SEEDING_CHANCE = 0.03;

  /** The variance of the log of the infections before a first count. */
  private static final double UNSEEN_VARIANCE = 0.5;

  /** A series that starts with this many cases a day is half as likely to be a new outbreak. */
  private static final double OUTBREAK_CASES = 10;

  /** Imported cases are few, so they are scaled up at most fivefold. */
  private static final double LEAST_IMPORTED_SHARE = 0.2;

  final CompletenessReading reading;

  /** By period from the first; shared with the filter that this one was forked from. */
  final List<PeriodPosterior> periods;

  private final FilterModel model;
  private final Ancestry ancestry;
  private final RegimeMixing mixing;
  private final ModeChain modes;

  /** By group and regime; null where there is none. Never changed once a period is over. */
  private Hypothesis[][] slots = new Hypothesis[GROUPS.size()][REGIMES.length];

  private double[] lastModes = new double[ReportingMode.values().length];

  /** Whether the count in hand is a surprise to the group in hand. */
  private boolean surprising;

  SwitchingFilter(FilterModel model, Ancestry ancestry) {
    this(model, ancestry, model.observation().readings.get(0), model.observation().modeChain());
  }

  private SwitchingFilter(
      FilterModel model, Ancestry ancestry, CompletenessReading reading, ModeChain modes) {
    this.model = model;
    this.ancestry = ancestry;
    this.reading = reading;
    this.modes = modes;
    mixing = new RegimeMixing(model.regimes(), ancestry);
    periods = new ArrayList<>();
  }

  /** Returns a filter that goes on from here under another reading of the counts. */
  SwitchingFilter fork(CompletenessReading other) {
    var fork = new SwitchingFilter(model, ancestry, other, modes.copy());
    fork.periods.addAll(periods);
    fork.slots = slots;
    fork.lastModes = lastModes;
    return fork;
  }

  /** Returns the index of the next period. */
  int next() {
    return model.first() + periods.size();
  }

  /** Returns the hypotheses after the last period, whose weights sum to 1. */
  List<Hypothesis> hypotheses() {
    return Arrays.stream(slots).flatMap(Arrays::stream).filter(Objects::nonNull).toList();
  }

  /** Returns a period's imported cases, as they will be in the end. */
  double imported(int index) {
    double imported = model.observation().recent.imported[index];
    return imported > 0 ? imported / Math.max(LEAST_IMPORTED_SHARE, reading.shares()[index]) : 0;
  }

  /** Takes in the next period. */
  void step() {
    int index = next();
    var count = new CountLikelihood(model.observation(), reading, index, modes.trickleChance());
    List<Branch> branches = new ArrayList<>();
    double predicted = 0;
    double weight = 0;
    for (int group = 0; group < slots.length; group++) {
      ReportingMode before = GROUPS.get(group);
      surprising = true;
      Hypothesis[] priors = priors(group, count, index);
      double least = surprising ? 0 : UNSURPRISING_ODDS * leastWeight(index);
      double[] chances = priors.length == 0 ? lastModes : modes.from(before, index);
      for (int regime = 0; regime < priors.length; regime++) {
        Hypothesis prior = priors[regime];
        if (prior != null) {
          predicted += prior.weight * prior.mean[INFECTIONS];
          weight += prior.weight;
          count.branch(prior, REGIMES[regime], before, chances, least, branches);
        }
      }
    }
    predicted = Math.exp(predicted / weight);
    RecentCounts recent = model.observation().recent;
    if (recent.lastIsLowerBound()
        && index == recent.size - 1
        && !(count.cases > predicted * Math.exp(count.logExposure))) {
      branches = unobserved(branches);
    }
    settle(branches, count, predicted, index);
  }

  /** Returns a group's hypotheses before a period's count, by regime; none if it is empty. */
  private Hypothesis[] priors(int group, CountLikelihood count, int index) {
    if (periods.isEmpty()) {
      return group == 0 ? initial(index) : new Hypothesis[0];
    }
    Hypothesis all = mixing.collapse(slots[group]);
    if (all == null) {
      return new Hypothesis[0];
    }
    Hypothesis usual = all.copy();
    predict(usual, Regime.STEADY, index);
    surprising = !(count.surprise(usual) < SURPRISING);
    double pressure = all.mean[PRESSURE];
    Hypothesis[] priors;
    if (index < model.firstDetailed()) {
      priors = mixing.mixCoarsely(all, surprising);
    } else if (index == model.firstDetailed()) {
      priors = mixing.start(all, 0);
    } else {
      priors = mixing.mix(slots[group], all, leastWeight(index) / 10, surprising, index);
    }
    for (int regime = 0; regime < priors.length; regime++) {
      if (priors[regime] != null) {
        predict(priors[regime], REGIMES[regime], index);
      }
    }
    if (surprising && count.cases >= 0) {
      double restart = RESTART_CHANCE + SEEDING_CHANCE * Math.exp(-2 * Math.exp(pressure));
      restart(usual, restart * usual.weight, count, priors, index);
    }
    return priors;
  }

  private double leastWeight(int index) {
    RecentCounts recent = model.observation().recent;
    boolean old =
        model.lags() == 0
            && index < recent.size - RECENT_PERIODS
            && lastModes[ReportingMode.STOPPED.ordinal()] < 0.5;
    return old ? LEAST_OLD_WEIGHT : LEAST_WEIGHT;
  }

  private void predict(Hypothesis hypothesis, Regime regime, int index) {
    model.regimes().move(hypothesis, regime, model.depletion(index));
    if (reading.sharedErrors()[index] != 0) {
      double kept = reading.sharedErrors()[Math.max(0, index - 1)] == 0 ? 0 : model.errorKept();
      hypothesis.scale(DELAY, kept, 0, 1 - kept * kept);
    }
    model.renewal().predict(hypothesis, imported(index));
  }

  private Hypothesis[] initial(int index) {
    ObservationModel observation = model.observation();
    InitialInfections initial = model.initial();
    var blank = new Hypothesis(model.lags(), model.renewal().steadyProfile(initial.growth()));
    modes.expect(initial.batches(), observation.recent.counts);
    blank.weight = 1;
    blank.node = ancestry.newNode();
    blank.reset(DELAY, 0, 1);
    double daily = initial.level() / observation.recent.cadence.days();
    double outbreak =
        observation.priors.get(FittedPrior.OUTBREAK_SHARE) / (1 + daily / OUTBREAK_CASES);
    Hypothesis[] priors = mixing.start(blank, outbreak);
    for (int regime = 0; regime < priors.length; regime++) {
      if (priors[regime] != null) {
        model.renewal().assume(priors[regime], initial.level(), UNSEEN_VARIANCE);
        predict(priors[regime], REGIMES[regime], index);
      }
    }
    return priors;
  }

  /** Adds the hypothesis that the count has nothing to do with those before it, and stays. */
  private void restart(
      Hypothesis usual, double weight, CountLikelihood count, Hypothesis[] priors, int index) {
    model.regimes().start(usual, Regime.OUTBREAK);
    usual.scale(R, 1, -usual.mean[R] / 2, usual.mean[R] * usual.mean[R] / 2);
    usual.profile = model.renewal().steadyProfile(0);
    usual.informed = 0;
    double cases = (count.cases + 0.1) / Math.exp(count.logExposure);
    model.renewal().assume(usual, cases, UNSEEN_VARIANCE);
    model.renewal().predict(usual, imported(index));
    ancestry.pour(usual, weight, priors, Regime.RESTARTED.ordinal());
  }

  /** A count that is still arriving, and is below what was expected, tells nothing. */
  private static List<Branch> unobserved(List<Branch> branches) {
    List<Branch> unobserved = new ArrayList<>();
    int node = -1;
    for (Branch branch : branches) {
      Hypothesis prior = branch.prior();
      if (prior.node != node) {
        node = prior.node;
        unobserved.add(
            new Branch(
                prior,
                branch.regime(),
                branch.before(),
                ReportingMode.ORDINARY,
                prior.weight,
                branch.loadings(),
                Update.none(1)));
      }
    }
    return unobserved;
  }

  /** Makes the accounts that have weight into the next hypotheses. */
  private void settle(List<Branch> branches, CountLikelihood count, double predicted, int index) {
    double total = 0;
    for (Branch branch : branches) {
      total += branch.weight();
    }
    double least = leastWeight(index);
    double kept = 0;
    for (Branch branch : branches) {
      kept += branch.weight() < least * total ? 0 : branch.weight();
    }
    if (!(kept > 0 && kept < Double.POSITIVE_INFINITY)) {
      throw new ArithmeticException("no account of a count has a finite weight");
    }
    ObservationModel observation = model.observation();
    boolean late =
        LateCases.areDue(reading, index)
            || (index == observation.recent.size - 1 && observation.recent.lastIsLowerBound());
    slots = new Hypothesis[GROUPS.size()][REGIMES.length];
    double[] nowModes = new double[lastModes.length];
    List<Account> accounts = new ArrayList<>();
    for (Branch branch : branches) {
      if (branch.weight() < least * total) {
        continue;
      }
      double weight = branch.weight() / kept;
      Hypothesis after = count.posterior(branch);
      after.node = ancestry.newNode();
      ancestry.link(branch.prior().node, after.node, weight);
      accounts.add(
          new Account(
              after.node,
              weight,
              branch.regime(),
              branch.before(),
              branch.mode(),
              after.mean[INFECTIONS],
              late
                  ? LateCases.of(branch, after, count, observation, reading, index)
                  : LateCases.NONE));
      nowModes[branch.mode().ordinal()] += weight;
      int group = Math.max(0, GROUPS.indexOf(branch.mode()));
      ancestry.pour(after, weight, slots[group], branch.regime().ordinal());
    }
    double informed = 0;
    for (Hypothesis[] group : slots) {
      for (Hypothesis hypothesis : group) {
        if (hypothesis != null) {
          model.renewal().advance(hypothesis, imported(index));
          informed += hypothesis.weight * hypothesis.informed;
          if (model.lags() > 0) {
            hypothesis.remember(model.lagged(index));
          }
        }
      }
    }
    modes.learn(index, lastModes, nowModes);
    modes.learnTrickle(count.cases, nowModes[ReportingMode.STOPPED.ordinal()]);
    lastModes = nowModes;
    periods.add(new PeriodPosterior(predicted, Math.log(total), informed, accounts));
  }
}
