package io.epistream.models.internal.observation;

import static io.epistream.models.internal.series.Cadence.WEEK;

import java.util.Arrays;

/**
 * When a series will report. Each weekday is silent as often as it has lately been, and the cases
 * of silent days come with the next report.
 */
public final class Silences {

  /** A habit of silence has a half-life of eleven days. */
  private static final double HABIT_KEPT_PER_WEEK = 0.65;

  /** Weeks of reporting credited to every weekday, since no habit is quite certain. */
  private static final double REPORTING_PRIOR_WEEKS = 0.02;

  /** The variance of the log of a day's trickle, which is erratic. */
  private static final double TRICKLE_VARIANCE = 0.5;

  /** After an unexpected silence this long, a feed is as likely to stay silent as to report. */
  private static final int STOPPED_DAYS = 7;

  private static final int STOPPED_WEEKS = 2;

  private Silences() {}

  /**
   * Fills in the future's spans, and returns the probability of silence at each step ahead.
   *
   * @param spans of the periods read, with 0 for a silent one, and then of the future
   * @param variances of the same; a coming trickle's is raised
   */
  public static double[] extend(
      double[] spans, double[] factors, double[] variances, boolean[] trickles) {
    int size = trickles.length;
    Habit[] habits = new Habit[WEEK];
    Arrays.setAll(habits, day -> new Habit());
    for (int t = 0; t < size; t++) {
      habits[t % WEEK].add(spans[t], trickles[t]);
    }
    double waiting = 0;
    for (int t = size - 1; t >= 0 && (spans[t] == 0 || trickles[t]); t--) {
      waiting += factors[t] * (1 - spans[t]);
    }
    double[] silences = new double[spans.length - size];
    for (int t = size; t < spans.length; t++) {
      Habit habit = habits[t % WEEK];
      silences[t - size] = habit.silence();
      spans[t] = 1 + Math.max(0, waiting) / factors[t];
      if (habit.trickles > habit.reports) {
        spans[t] = Math.exp(habit.logTrickles / habit.trickles);
        variances[t] += TRICKLE_VARIANCE;
        waiting += factors[t] * (1 - spans[t] * (1 - habit.silence()));
      } else {
        waiting = habit.silence() > 0.5 ? waiting + factors[t] : 0;
      }
    }
    return silences;
  }

  /**
   * Raises the probabilities of silence while a feed is silent against its habit: it may have
   * stopped.
   */
  public static void allowForStop(double[] silences, double[] spans, boolean weekly) {
    int size = spans.length - silences.length;
    int first = size;
    while (first > 0 && spans[first - 1] == 0) {
      first--;
    }
    double missed = 0;
    for (int t = first; t < size; t++) {
      int usual = t - WEEK * (1 + (t - first) / WEEK);
      missed += weekly || usual < 0 || spans[usual] >= 1 ? 1 : 0;
    }
    double stopped = missed / (missed + (weekly ? STOPPED_WEEKS : STOPPED_DAYS));
    Arrays.setAll(silences, step -> Math.max(silences[step], stopped));
  }

  /** How one weekday has lately reported, in weeks that fade with age. */
  private static final class Habit {
    double silences;
    double trickles;
    double logTrickles;
    double reports;

    void add(double span, boolean trickle) {
      boolean trickled = trickle && span > 0;
      silences = HABIT_KEPT_PER_WEEK * silences + (span == 0 ? 1 : 0);
      trickles = HABIT_KEPT_PER_WEEK * trickles + (trickled ? 1 : 0);
      logTrickles = HABIT_KEPT_PER_WEEK * logTrickles + (trickled ? Math.log(span) : 0);
      reports = HABIT_KEPT_PER_WEEK * reports + (span == 0 || trickled ? 0 : 1);
    }

    double silence() {
      return silences / (silences + trickles + reports + REPORTING_PRIOR_WEEKS);
    }
  }

  /** Raises the probabilities of silence after a run of true zeros, which tends to go on. */
  public static void allowForDormancy(double[] silences, double[] cleaned) {
    int zeros = 0;
    while (zeros < cleaned.length && cleaned[cleaned.length - 1 - zeros] == 0) {
      zeros++;
    }
    for (int step = 0; step < silences.length; step++) {
      silences[step] = Math.max(silences[step], (zeros - WEEK) / (zeros + step + 1.0));
    }
  }
}
