package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Hypothesis.DRIFT;
import static io.epistream.models.internal.estimation.Hypothesis.PRESSURE;
import static io.epistream.models.internal.estimation.Hypothesis.R;

import io.epistream.models.internal.numerics.StandardNormal;
import io.epistream.models.internal.observation.FittedPrior;
import io.epistream.models.internal.observation.Priors;
import io.epistream.models.internal.series.Cadence;

/**
 * How log Rt, r, moves within each {@link Regime} over a period, and between them.
 *
 * <pre>
 * level, wandering, erratic   r' = ρ r + noise                  (Ornstein and Uhlenbeck)
 * turning                     r'' = −ω² r − 2ζω r' + noise      (a damped oscillator)
 * steady                      r is constant, until it is drawn anew
 * </pre>
 *
 * Changes are in proportion to the generation interval, so that they are alike in growth rates.
 */
@SuppressWarnings("EnumOrdinal") // Indexes arrays in the inner loop; no ordinal is stored.
final class RegimeChain {
  /** The days in which a level Rt forgets its small distance from 1. */
  private static final double LEVEL_DAYS = 150;

  /** The daily step of a steady log Rt and of a falling one, in sizes. */
  private static final double STEADY_STEP = 0.03;

  private static final double RAMP_STEP = 0.1;

  /** A level series breaks out at this share of the rate at which a steady one jumps. */
  private static final double LEVEL_JUMPS = 0.7;

  /** The standard deviation of an erratic log Rt, in sizes: beyond what the others can follow. */
  private static final double ERRATIC_SD = 2.8;

  /** The share of log Rt that a jump keeps. */
  private static final double JUMP_KEPT = 0.2;

  /** The standard deviation of a shock to log Rt: this many sizes, and this much more. */
  private static final double SHOCK_SIZES = 2;

  private static final double SHOCK_SD = 0.5;

  /**
   * The chance per day of a shock, and that of a shift in case finding. The two look alike for a
   * generation, so their ratio sets how soon a surge alerts. It is a choice, and is not fitted.
   */
  private static final double RARE_RATE = 0.001;

  /** The standard deviation of the change in the log of case finding, per period of a shift. */
  private static final double SHIFT_SD = 0.4;

  /** The chance per period that a jump stops being recent, and that a shift ends. */
  private static final double SETTLED = 0.2;

  private static final double SHIFT_ENDED = 0.4;

  /** The log Rt that a fall after an outbreak heads for, in sizes. */
  private static final double CONTROLLED = -1.5;

  /** The usual standard deviation of log Rt. */
  final double size;

  private final Priors priors;

  /** A period's length, in the days of a daily series. */
  private final double days;

  private final double[] pulls = new double[Regime.values().length];
  private final double[] steps = new double[pulls.length];

  RegimeChain(Priors priors, GenerationInterval generation, Cadence cadence) {
    this.priors = priors;
    double linear = priors.get(FittedPrior.SIZE_PER_DAY) * generation.mean;
    double ratio = linear / priors.get(FittedPrior.LARGEST_SIZE);
    boolean weekly = cadence.isWeekly();
    size =
        linear
            / Math.pow(1 + Math.pow(ratio, 4), 0.25)
            * (weekly ? priors.get(FittedPrior.WEEKLY_SIZE) : 1);
    days = cadence.days() / (weekly ? priors.get(FittedPrior.WEEKLY_SLOWNESS) : 1);
    for (Regime regime : Regime.values()) {
      double memory =
          switch (regime) {
            case LEVEL -> LEVEL_DAYS;
            case WANDERING, ERRATIC, SHIFTING -> priors.get(FittedPrior.WANDERING_DAYS);
            default -> Double.POSITIVE_INFINITY;
          };
      double pull = Math.exp(-days / memory);
      double step = size * (regime == Regime.RAMP ? RAMP_STEP : STEADY_STEP);
      pulls[regime.ordinal()] = pull;
      steps[regime.ordinal()] =
          pull < 1 ? variance(regime) * (1 - pull * pull) : days * step * step;
    }
  }

  /** Returns the prior odds of a regime when nothing is known; 0 if only a change leads to it. */
  double odds(Regime regime) {
    return switch (regime) {
      case LEVEL -> priors.get(FittedPrior.LEVEL_SHARE);
      case STEADY -> priors.get(FittedPrior.STEADY_SHARE);
      case WANDERING -> 1;
      case ERRATIC -> priors.get(FittedPrior.ERRATIC_SHARE);
      case TURNING -> priors.get(FittedPrior.TURNING_SHARE);
      default -> 0;
    };
  }

  /** Returns the chance per period of something with a prior rate per day. */
  double chance(FittedPrior rate) {
    return Math.min(0.5, days * priors.get(rate));
  }

  /** Returns the chance per period of a shock, which is also that of a shift. */
  double rareChance() {
    return days * RARE_RATE;
  }

  /** Draws log Rt from a regime's own distribution. */
  void start(Hypothesis hypothesis, Regime regime) {
    double mean = regime == Regime.OUTBREAK ? size * priors.get(FittedPrior.OUTBREAK_MEAN) : 0;
    hypothesis.reset(R, mean, variance(regime));
    hypothesis.reset(DRIFT, 0, regime == Regime.TURNING ? turningVariance() : 0);
  }

  /** Returns the regime that one leads to by itself, or the same if there is none. */
  static Regime next(Regime regime) {
    return switch (regime) {
      case JUMPED, SHOCKED, RAMP -> Regime.SETTLING;
      case SETTLING -> Regime.STEADY;
      case RESTARTED -> Regime.OUTBREAK;
      case OUTBREAK -> Regime.RAMP;
      case SHIFTING -> Regime.WANDERING;
      default -> regime;
    };
  }

  /** Returns the chance that it does so in this period. */
  double leaving(Hypothesis hypothesis, Regime regime) {
    return switch (regime) {
      case JUMPED, SHOCKED, RESTARTED -> 1;
      case SETTLING -> SETTLED;
      case SHIFTING -> SHIFT_ENDED;
      case OUTBREAK -> chance(FittedPrior.RAMP_RATE);
      case RAMP -> {
        double controlled = StandardNormal.cdf(CONTROLLED - hypothesis.mean[R] / size);
        yield -Math.expm1(
            2 * controlled * Math.min(0, days * hypothesis.mean[DRIFT]) / size - 0.01);
      }
      default -> 0;
    };
  }

  /** Returns the chance that a regime's Rt jumps in this period. */
  double jumping(Regime regime) {
    return switch (regime) {
      case STEADY, SETTLING, OUTBREAK -> chance(FittedPrior.JUMP_RATE);
      case LEVEL -> LEVEL_JUMPS * chance(FittedPrior.JUMP_RATE);
      default -> 0;
    };
  }

  /** Changes the states as a regime is entered. */
  void enter(Hypothesis hypothesis, Regime regime) {
    switch (regime) {
      case LEVEL -> start(hypothesis, regime);
      case JUMPED -> hypothesis.scale(R, JUMP_KEPT, 0, variance(regime));
      case SHOCKED ->
          hypothesis.scale(R, 1 - JUMP_KEPT, 0, Math.pow(SHOCK_SIZES * size + SHOCK_SD, 2));
      case TURNING -> hypothesis.reset(DRIFT, 0, turningVariance());
      case RAMP -> {
        double pace = 1 / priors.get(FittedPrior.RAMP_DAYS);
        double drift = pace * (CONTROLLED * size - hypothesis.mean[R]);
        hypothesis.assign(DRIFT, drift, R, -pace, R, 0, drift * drift / 3);
      }
      default -> {}
    }
  }

  /** Moves the states on by a period, in which depletion changes log Rt by some amount. */
  void move(Hypothesis hypothesis, Regime regime, double depletion) {
    double[] mean = hypothesis.mean;
    if (regime == Regime.TURNING) {
      double omega = 1 / priors.get(FittedPrior.TURNING_DAYS);
      double kept = Math.exp(-2 * priors.get(FittedPrior.TURNING_DAMPING) * omega * days);
      double pull = -omega * omega * days;
      double noise = turningVariance() * (1 - kept * kept);
      hypothesis.assign(DRIFT, kept * mean[DRIFT] + pull * mean[R], DRIFT, kept, R, pull, noise);
    } else if (regime != Regime.RAMP && hypothesis.variance(DRIFT) > 0) {
      hypothesis.reset(DRIFT, 0, 0);
    }
    double pull = pulls[regime.ordinal()];
    double value = pull * mean[R] + days * mean[DRIFT] + (regime == Regime.LEVEL ? 0 : depletion);
    hypothesis.assign(R, value, R, pull, DRIFT, days, steps[regime.ordinal()]);
    if (regime == Regime.SHIFTING) {
      hypothesis.scale(PRESSURE, 1, 0, SHIFT_SD * SHIFT_SD);
    }
  }

  private double variance(Regime regime) {
    if (regime == Regime.ERRATIC) {
      return size * size * ERRATIC_SD * ERRATIC_SD;
    }
    FittedPrior sd =
        switch (regime) {
          case LEVEL -> FittedPrior.LEVEL_SD;
          case WANDERING, SHIFTING, OUTBREAK -> FittedPrior.WANDERING_SD;
          case TURNING -> FittedPrior.TURNING_SD;
          default -> FittedPrior.JUMP_SD;
        };
    return size * size * priors.squared(sd);
  }

  private double turningVariance() {
    return variance(Regime.TURNING) / priors.squared(FittedPrior.TURNING_DAYS);
  }
}
