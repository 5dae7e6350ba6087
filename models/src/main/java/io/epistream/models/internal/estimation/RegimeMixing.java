package io.epistream.models.internal.estimation;

import io.epistream.models.internal.observation.FittedPrior;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The mixing step of an interacting multiple model filter (Blom and Bar-Shalom, 1988): it moves the
 * weight of one hypothesis for each {@link Regime} along the {@link RegimeChain}, and merges what
 * arrives in each.
 */
@SuppressWarnings("EnumOrdinal") // Indexes arrays in the inner loop; no ordinal is stored.
final class RegimeMixing {
  private static final Regime[] REGIMES = Regime.values();

  /** Regimes are seldom drawn anew, so the flows of this many periods are made at once. */
  private static final int SWITCHING_PERIODS = 4;

  private final RegimeChain chain;
  private final Ancestry ancestry;
  private final double allOdds;

  RegimeMixing(RegimeChain chain, Ancestry ancestry) {
    this.chain = chain;
    this.ancestry = ancestry;
    allOdds = Arrays.stream(REGIMES).mapToDouble(chain::odds).sum();
  }

  /** Returns the one normal with the moments of some hypotheses; null if there is none. */
  @Nullable Hypothesis collapse(Hypothesis[] slots) {
    Hypothesis[] sum = new Hypothesis[1];
    for (Hypothesis hypothesis : slots) {
      if (hypothesis != null) {
        ancestry.pour(hypothesis, hypothesis.weight, sum, 0);
      }
    }
    return sum[0];
  }

  /**
   * Returns the hypotheses after mixing, by regime.
   *
   * @param all their collapse, from which any regime can be entered
   * @param least the smallest flow that is followed
   * @param surprising whether the coming count could give weight to a rare change
   */
  Hypothesis[] mix(
      Hypothesis[] slots, Hypothesis all, double least, boolean surprising, int index) {
    Hypothesis[] mixed = new Hypothesis[slots.length];
    Hypothesis[] jumping = new Hypothesis[1];
    double switching =
        index % SWITCHING_PERIODS == 0
            ? SWITCHING_PERIODS * chain.chance(FittedPrior.SWITCH_RATE)
            : 0;
    for (Regime regime : REGIMES) {
      Hypothesis own = slots[regime.ordinal()];
      if (own == null) {
        continue;
      }
      double left = own.weight * (1 - switching);
      double jumped = left * chain.jumping(regime);
      if (jumped > 0) {
        ancestry.pour(own, jumped, jumping, 0);
        left -= jumped;
      }
      double leaving = chain.leaving(own, regime);
      if (leaving < 1) {
        ancestry.pour(own, left * (1 - leaving), mixed, regime.ordinal());
      }
      enter(own, left * leaving, RegimeChain.next(regime), mixed, leaving < 1 ? least : 0);
    }
    for (Regime regime : REGIMES) {
      double flow = all.weight * switching * chain.odds(regime) / allOdds;
      if (regime == Regime.STEADY && flow > 0) {
        ancestry.pour(all, flow, jumping, 0);
      } else {
        enter(all, flow, regime, mixed, least);
      }
    }
    if (jumping[0] != null) {
      enter(jumping[0], jumping[0].weight, Regime.JUMPED, mixed, least);
    }
    if (surprising) {
      addRare(all, mixed);
    }
    return mixed;
  }

  /** Returns one erratic hypothesis, and the rare changes: enough where only the modes matter. */
  Hypothesis[] mixCoarsely(Hypothesis all, boolean surprising) {
    Hypothesis[] mixed = new Hypothesis[REGIMES.length];
    mixed[Regime.ERRATIC.ordinal()] = all;
    if (surprising) {
      addRare(all, mixed);
    }
    return mixed;
  }

  /** Returns a hypothesis for each regime, with Rt drawn anew, given the odds of an outbreak. */
  Hypothesis[] start(Hypothesis all, double outbreakOdds) {
    Hypothesis[] started = new Hypothesis[REGIMES.length];
    for (Regime regime : REGIMES) {
      double odds = regime == Regime.OUTBREAK ? outbreakOdds : chain.odds(regime) / allOdds;
      if (odds > 0) {
        ancestry.pour(all, all.weight * odds / (1 + outbreakOdds), started, regime.ordinal());
        chain.start(started[regime.ordinal()], regime);
      }
    }
    return started;
  }

  private void addRare(Hypothesis all, Hypothesis[] mixed) {
    enter(all, all.weight * chain.rareChance(), Regime.SHOCKED, mixed, 0);
    enter(all, all.weight * chain.rareChance(), Regime.SHIFTING, mixed, 0);
  }

  private void enter(Hypothesis from, double flow, Regime regime, Hypothesis[] into, double least) {
    if (flow > least) {
      Hypothesis entered = from.copy();
      chain.enter(entered, regime);
      ancestry.pour(entered, flow, into, regime.ordinal());
    }
  }
}
