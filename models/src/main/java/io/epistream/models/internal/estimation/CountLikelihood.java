package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Hypothesis.DELAY;
import static io.epistream.models.internal.estimation.Hypothesis.HELD;
import static io.epistream.models.internal.estimation.Hypothesis.INFECTIONS;
import static io.epistream.models.internal.estimation.Hypothesis.PRESSURE;
import static io.epistream.models.internal.observation.ReportingMode.CATCHING_UP;
import static io.epistream.models.internal.observation.ReportingMode.HOLDING;
import static io.epistream.models.internal.observation.ReportingMode.ORDINARY;
import static io.epistream.models.internal.observation.ReportingMode.OUTLIER;
import static io.epistream.models.internal.observation.ReportingMode.RELEASING;
import static io.epistream.models.internal.observation.ReportingMode.STOPPED;

import io.epistream.models.internal.estimation.Hypothesis.Loadings;
import io.epistream.models.internal.estimation.PoissonLogNormal.Update;
import io.epistream.models.internal.numerics.StandardNormal;
import io.epistream.models.internal.observation.CompletenessReading;
import io.epistream.models.internal.observation.FittedPrior;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.observation.ReportingMode;
import java.util.List;

/**
 * One period's count of local cases under each {@link ReportingMode}, and what that leaves held.
 *
 * <pre>
 * ordinary     due                      holding      share · due
 * catching up  due + held               releasing    due + any part of held
 * stopped      nothing, or a trickle    outlier      due times a heavy-tailed factor
 * </pre>
 */
@SuppressWarnings("EnumOrdinal") // Indexes arrays in the inner loop; no ordinal is stored.
final class CountLikelihood {
  /** The variance of the log of a new hold's share, and of its change from period to period. */
  private static final double HOLD_VARIANCE = 0.25;

  private static final double HOLD_STEP_VARIANCE = 0.005;

  /** The odds that a hold lasts for good, against its ending with nothing released. */
  private static final double LASTING_ODDS = 0.2;

  /** Holidays differ from one day off to the next. */
  private static final double HOLIDAY_STEP_VARIANCE = 0.1;

  /** A trickle is on average this share of the cases due. */
  private static final double TRICKLE_SHARE = 0.06;

  /** The log of an outlier's factor is Student's t with two degrees of freedom, of this scale. */
  private static final double OUTLIER_SCALE = 0.7;

  private static final double OUTLIER_CENTRE = 0.4;

  /** The variance of the log of the cases held, beyond that of the infections and their noise. */
  private static final double HELD_VARIANCE = 0.002;

  /** Fewer cases than this are not held. */
  private static final double LEAST_HELD = 0.01;

  /** The local cases; NaN if unknown. */
  final double cases;

  /** The log of the multiple of the period's infections that is due in its count. */
  final double logExposure;

  /** The variances of the log count about what is due: its own noise, and its completeness's. */
  final double noise;

  final double completenessNoise;

  final Loadings plain;

  private final PoissonLogNormal count;
  private final double trickleChance;
  private final double holdDepth;
  private final boolean dayOff;

  CountLikelihood(
      ObservationModel model, CompletenessReading reading, int index, double trickleChance) {
    this.trickleChance = trickleChance;
    RecentCounts recent = model.recent;
    double reported = recent.counts[index];
    cases = reported < 0 ? reported : Math.max(0, reported - Math.max(0, recent.imported[index]));
    noise = Math.log1p(model.dispersions[index]) + model.factorVariances[index];
    completenessNoise = reading.variances()[index];
    logExposure = Math.log(model.factors[index] * reading.shares()[index]) - noise / 2;
    plain = new Loadings(1, 0, reading.sharedErrors()[index]);
    count = new PoissonLogNormal(cases > 0 ? cases : 0);
    holdDepth = model.priors.get(FittedPrior.HOLD_DEPTH);
    dayOff = model.daysOff.isOff(index);
  }

  /** Returns the mean of the log of the cases due. */
  double logDue(Hypothesis hypothesis) {
    return hypothesis.mean[INFECTIONS] + logExposure + plain.delay() * hypothesis.mean[DELAY];
  }

  /** Returns the squared error of the count, in variances, were it ordinary; NaN if it has none. */
  double surprise(Hypothesis hypothesis) {
    double logDue = logDue(hypothesis);
    double due = Math.exp(logDue);
    double error = count.log() - Math.log(due + 0.5);
    double variance = hypothesis.between(plain, plain) + noise + completenessNoise;
    return cases >= 0 ? error * error / (variance + 1 / (Math.max(due, cases) + 0.5)) : Double.NaN;
  }

  /**
   * Adds the accounts that follow a hypothesis.
   *
   * @param chances of each mode, by ordinal
   * @param least the prior weight below which an accident is not worth weighing
   */
  void branch(
      Hypothesis prior,
      Regime regime,
      ReportingMode before,
      double[] chances,
      double least,
      List<Branch> into) {
    var accounts = new Accounts(prior, regime, before, chances, into);
    Hypothesis whole = before == HOLDING ? withHeldCases(prior) : prior;
    if (!(cases >= 0)) {
      // No count, or a negative one, can only be a stop.
      into.add(new Branch(whole, regime, before, STOPPED, prior.weight, plain, Update.none(1)));
      return;
    }
    double logDue = logDue(prior);
    double variance = prior.between(plain, plain) + noise + completenessNoise;
    Update ordinary = count.given(logDue, variance);
    // A stop that begins with no case due is no stop.
    double idle = cases == 0 && !before.leavesHeld() ? Math.exp(-Math.exp(logDue)) : 0;
    double spared = idle * chances[STOPPED.ordinal()] / chances[ORDINARY.ordinal()];
    accounts.add(prior, ORDINARY, plain, ordinary.times(1 + spared));
    double needed = least / prior.weight;
    boolean low = cases == 0 || count.log() < logDue;
    if (chances[OUTLIER.ordinal()] >= needed) {
      accounts.add(prior, OUTLIER, plain, Update.none(outlier(Math.exp(logDue), variance)));
    }
    if (low && chances[STOPPED.ordinal()] >= needed) {
      accounts.add(whole, STOPPED, plain, Update.none(stopped(Math.exp(logDue)) * (1 - idle)));
    }
    if (before == HOLDING || (low && chances[HOLDING.ordinal()] >= needed)) {
      hold(accounts, whole, logDue, variance);
    }
    if (before == HOLDING) {
      settleLower(accounts);
    }
    if (before.leavesHeld()) {
      release(accounts, whole, logDue, Math.exp(logDue), variance);
    }
  }

  /** Returns the hypothesis after an account, with the cases that are then held. */
  Hypothesis posterior(Branch branch) {
    Hypothesis after = branch.prior().copy();
    ReportingMode mode = branch.mode();
    if (mode == HOLDING) {
      enterHold(after, branch.before());
    }
    if (branch.update().shrink() > 0) {
      after.observe(branch.loadings(), branch.update().gain(), branch.update().shrink());
      after.informed++;
    }
    if (!mode.leavesHeld()) {
      after.reset(HELD, 0, 0);
      after.held = 0;
      return after;
    }
    double due = Math.exp(logDue(after));
    double unreported = Double.isNaN(cases) ? due : due - cases;
    if (mode == HOLDING) {
      after.held += Math.max(0, unreported) / Math.exp(after.mean[PRESSURE]);
      return after;
    }
    double before = branch.before().leavesHeld() ? Math.exp(after.mean[HELD]) : 0;
    double held = Math.max(before + unreported, TRICKLE_SHARE * before + LEAST_HELD);
    double all = Math.max(held, before + due);
    after.assign(
        HELD,
        Math.log(held),
        HELD,
        before / all,
        INFECTIONS,
        due / all,
        noise * due * due / (all * all));
    return after;
  }

  private record Accounts(
      Hypothesis parent, Regime regime, ReportingMode before, double[] chances, List<Branch> into) {
    void add(Hypothesis prior, ReportingMode mode, Loadings loadings, Update update) {
      double weight = parent.weight * chances[mode.ordinal()] * update.likelihood();
      if (weight > 0) {
        into.add(new Branch(prior, regime, before, mode, weight, loadings, update));
      }
    }
  }

  private void hold(Accounts accounts, Hypothesis whole, double logDue, double variance) {
    Hypothesis prior = accounts.parent;
    var loadings = new Loadings(1, 1, plain.delay());
    if (accounts.before != HOLDING) {
      accounts.add(
          whole, HOLDING, loadings, count.given(logDue - holdDepth, variance + HOLD_VARIANCE));
      return;
    }
    double spread = prior.between(loadings, loadings) + noise + completenessNoise + holdStep();
    Update update = count.given(logDue + prior.mean[HELD], spread);
    // A hold reports less than is due.
    double with = prior.with(HELD, loadings) + holdStep();
    double sd =
        Math.sqrt(Math.max(0, prior.variance(HELD) - update.shrink() * with * with) + holdStep());
    double below = StandardNormal.cdf(-(prior.mean[HELD] + update.gain() * with) / sd);
    accounts.add(prior, HOLDING, loadings, update.times(below));
  }

  /** A hold may prove to be a lasting fall in case finding, after which counts are ordinary. */
  private void settleLower(Accounts accounts) {
    Hypothesis lower = accounts.parent.copy();
    lower.assign(PRESSURE, lower.mean[PRESSURE] + lower.mean[HELD], PRESSURE, 1, HELD, 1, 0);
    lower.assign(INFECTIONS, lower.mean[INFECTIONS] + lower.mean[HELD], INFECTIONS, 1, HELD, 1, 0);
    double variance = lower.between(plain, plain) + noise + completenessNoise;
    accounts.add(lower, ORDINARY, plain, count.given(logDue(lower), variance).times(LASTING_ODDS));
  }

  private void enterHold(Hypothesis hypothesis, ReportingMode before) {
    if (before == HOLDING) {
      hypothesis.scale(HELD, 1, 0, holdStep());
    } else {
      double log = hypothesis.mean[HELD] - hypothesis.mean[PRESSURE];
      hypothesis.held = before.leavesHeld() ? Math.exp(log) : 0;
      hypothesis.reset(HELD, -holdDepth, HOLD_VARIANCE);
    }
  }

  private double holdStep() {
    return dayOff ? HOLIDAY_STEP_VARIANCE : HOLD_STEP_VARIANCE;
  }

  private void release(
      Accounts accounts, Hypothesis whole, double logDue, double due, double variance) {
    double held = Math.exp(whole.mean[HELD]);
    double own = due / (due + held);
    double reach = -Math.log(own);
    var loadings = new Loadings(own, 1 - own, own * plain.delay());
    double spread =
        whole.between(loadings, loadings)
            + own * own * (noise + completenessNoise)
            + (1 - own) * (1 - own) * HELD_VARIANCE;
    accounts.add(whole, CATCHING_UP, loadings, count.given(logDue + reach, spread));
    // The log of the count is about uniform between those of the cases due and of all of them.
    accounts.add(
        whole, RELEASING, plain, count.given(logDue + reach / 2, variance + reach * reach / 12));
  }

  /** After a partial hold, the cases held are taken to err as the pressure does. */
  private static Hypothesis withHeldCases(Hypothesis holding) {
    Hypothesis whole = holding.copy();
    double log = Math.log(holding.held * Math.exp(holding.mean[PRESSURE]) + LEAST_HELD);
    whole.assign(HELD, log, PRESSURE, 1, PRESSURE, 0, HOLD_STEP_VARIANCE);
    return whole;
  }

  private double stopped(double due) {
    double mean = TRICKLE_SHARE * due;
    double geometric = Math.exp(-cases * Math.log1p(1 / mean)) / (1 + mean);
    return trickleChance * geometric + (cases == 0 ? 1 - trickleChance : 0);
  }

  private double outlier(double due, double variance) {
    double scale = Math.sqrt(OUTLIER_SCALE * OUTLIER_SCALE + 4 * variance);
    double t = (count.log() - Math.log(due + 0.5) - OUTLIER_CENTRE) / scale;
    double spread = 2 + t * t;
    return 1 / (spread * Math.sqrt(spread) * scale * (cases + 0.5));
  }
}
