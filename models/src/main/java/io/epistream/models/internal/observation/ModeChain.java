package io.epistream.models.internal.observation;

import static io.epistream.models.internal.observation.ReportingMode.CATCHING_UP;
import static io.epistream.models.internal.observation.ReportingMode.HOLDING;
import static io.epistream.models.internal.observation.ReportingMode.ORDINARY;
import static io.epistream.models.internal.observation.ReportingMode.OUTLIER;
import static io.epistream.models.internal.observation.ReportingMode.RELEASING;
import static io.epistream.models.internal.observation.ReportingMode.STOPPED;

import io.epistream.models.internal.series.Cadence;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The Markov chain of the {@link ReportingMode}s. Its rates start at their priors, and each series
 * learns its own from the posterior of every report, as the means of beta distributions. The rate
 * of stops is learnt by weekday, or for weekly series by odd and even weeks.
 */
@SuppressWarnings("EnumOrdinal") // Indexes arrays in the inner loop; no ordinal is stored.
public final class ModeChain {
  /**
   * The chance that a hold or a stop goes on for another day. Most real ones are shorter, so a fit
   * would lower it, but it is the long ones that mislead.
   */
  private static final double STAY = 0.65;

  /** A habit has a half-life of about two of its cycles. */
  private static final double HABIT_KEPT = 0.7;

  /** The cycles without a stop that every weekday is credited with. */
  private static final double PRIOR_CYCLES = 0.5;

  /** The chance that a holiday holds cases back, and that its week is seen to. */
  private static final double HOLIDAY_HOLD = 0.8;

  private static final double HOLIDAY_WEEK_HOLD = 0.2;

  /** The share of the other endings of a hold that release some cases; the rest lose them. */
  private static final double RELEASED = 0.6;

  /** The odds of catching up after a partial hold, as a multiple of those after a stop. */
  private static final double PARTIAL_CATCH_UP = 0.15;

  private static final double USUAL_TRICKLE = 0.15;

  /** Data often begin within a week, whose count is then too low. */
  private static final double PARTIAL_FIRST_WEEK = 0.1;

  private static final int MODES = ReportingMode.values().length;

  private final Priors priors;
  private final IntPredicate isOff;
  private final boolean weekly;
  private final double days;
  private final double rarity;
  private final double[] stops;
  private final double[] cycles;
  private double seen;
  private double holds;
  private double outliers;
  private double endedStops;
  private double catchUps;
  private double releases;
  private double stoppedCounts;
  private double trickles;

  /**
   * Makes a chain that has learnt nothing.
   *
   * @param isOff whether the period at an index has a day off
   * @param rarity the multiple of their priors that stops, holds and catch-ups start at
   */
  ModeChain(Cadence cadence, IntPredicate isOff, double rarity, Priors priors) {
    this.rarity = rarity;
    this.priors = priors;
    this.isOff = isOff;
    weekly = cadence.isWeekly();
    days = weekly ? priors.get(FittedPrior.WEEKLY_MODE_DAYS) : 1;
    stops = new double[weekly ? 2 : Cadence.WEEK];
    cycles = new double[stops.length];
  }

  /** Returns a chain that has learnt the same, and goes on by itself. */
  public ModeChain copy() {
    return new ModeChain(this);
  }

  private ModeChain(ModeChain source) {
    priors = source.priors;
    isOff = source.isOff;
    weekly = source.weekly;
    days = source.days;
    rarity = source.rarity;
    stops = source.stops.clone();
    cycles = source.cycles.clone();
    seen = source.seen;
    holds = source.holds;
    outliers = source.outliers;
    endedStops = source.endedStops;
    catchUps = source.catchUps;
    releases = source.releases;
    stoppedCounts = source.stoppedCounts;
    trickles = source.trickles;
  }

  /** Returns the probability of each mode at an index, by ordinal, after a mode. */
  public double[] from(ReportingMode before, int index) {
    double stay = STAY / (weekly ? 2 : 1);
    int day = Math.floorMod(index, stops.length);
    double habit = stops[day] / (cycles[day] + PRIOR_CYCLES);
    double stop = before == STOPPED ? stay : days * rarity * priors.get(FittedPrior.STOP_RATE);
    double hold =
        before == HOLDING ? stay : rate(rarity * priors.get(FittedPrior.HOLD_RATE), holds);
    if (isOff.test(index)) {
      hold = Math.max(hold, weekly ? HOLIDAY_WEEK_HOLD : HOLIDAY_HOLD);
      stop = Math.max(stop, hold * (1 - HOLIDAY_HOLD) / 2);
    }
    double[] next = new double[MODES];
    double left = take(next, STOPPED, 1, Math.max(stop, habit));
    left = take(next, HOLDING, left, hold);
    left =
        take(
            next,
            OUTLIER,
            left,
            weekly && seen == 0
                ? PARTIAL_FIRST_WEEK
                : rate(priors.get(FittedPrior.OUTLIER_RATE), outliers));
    if (before.leavesHeld()) {
      double odds =
          rarity
              * priors.get(FittedPrior.CATCH_UP_ODDS)
              * (before == STOPPED ? 1 : PARTIAL_CATCH_UP);
      double usual = odds / (1 + odds);
      if (before == STOPPED) {
        left = take(next, CATCHING_UP, left, (catchUps + usual) / (endedStops + 1));
        double others = Math.max(releases, endedStops - catchUps);
        left =
            take(
                next,
                RELEASING,
                left,
                (releases + rarity * RELEASED * (1 - usual)) / (others + 1 - usual));
      } else {
        left = take(next, CATCHING_UP, left, usual);
        left = take(next, RELEASING, left, before == RELEASING ? RELEASED / 2 : RELEASED);
      }
    }
    next[ORDINARY.ordinal()] = left;
    return next;
  }

  /** Learns from the probabilities of the modes at an index, and at the one before. */
  public void learn(int index, double[] before, double[] now) {
    int day = Math.floorMod(index, stops.length);
    double stopped = now[STOPPED.ordinal()];
    // A day off is no habit.
    if (!isOff.test(index)) {
      stops[day] = HABIT_KEPT * stops[day] + stopped;
      cycles[day] = HABIT_KEPT * cycles[day] + 1;
      seen += days;
      holds += Math.max(0, now[HOLDING.ordinal()] - before[HOLDING.ordinal()]);
      outliers += now[OUTLIER.ordinal()];
    }
    double ended = Math.max(0, before[STOPPED.ordinal()] - stopped);
    endedStops += ended;
    catchUps += Math.min(ended, now[CATCHING_UP.ordinal()]);
    releases += Math.min(ended, now[RELEASING.ordinal()]);
  }

  /** Starts from the habit of a feed that is in batches from its first counts on. */
  public void expect(List<PooledCounts> batches, double[] counts) {
    double[] before = new double[MODES];
    for (PooledCounts batch : batches) {
      for (int index = batch.first(); index <= batch.last(); index++) {
        ReportingMode last = batch.first() < index ? CATCHING_UP : ORDINARY;
        double[] now = new double[MODES];
        now[(index < batch.last() ? STOPPED : last).ordinal()] = 1;
        learn(index, before, now);
        learnTrickle(counts[index], now[STOPPED.ordinal()]);
        before = now;
      }
    }
  }

  /** Learns from a count, and from the probability that it was made during a stop. */
  public void learnTrickle(double count, double stopped) {
    if (count >= 0) {
      stoppedCounts += stopped;
      trickles += count > 0 ? stopped : 0;
    }
  }

  /** Returns the chance that a stop lets a few cases through. */
  public double trickleChance() {
    return (trickles + USUAL_TRICKLE) / (stoppedCounts + 1);
  }

  private double rate(double prior, double events) {
    double memory = priors.get(FittedPrior.MODE_MEMORY);
    return days * (events + memory * prior) / (seen + memory);
  }

  private static double take(double[] next, ReportingMode mode, double left, double chance) {
    next[mode.ordinal()] = left * Math.min(chance, 0.99);
    return left - next[mode.ordinal()];
  }
}
