package io.epistream.models.internal.observation;

import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The readings of a series' completeness that its triangle cannot tell from the usual one. The
 * filter weighs them by the counts.
 */
final class OtherReadings {
  /** The delays that an export may have, when the settings give none. */
  private static final List<ReportingDelay> EXPORT_DELAYS =
      List.of(new ReportingDelay(1.5, 1.5), new ReportingDelay(4.5, 3), new ReportingDelay(11, 8));

  /** The odds that a past loaded at once is unfinished, and that one day of a steady feed is. */
  private static final double LOAD_ODDS = 0.5;

  private static final double DAY_ODDS = 0.002;

  /** The odds that an outbreak's first reports are a backlog. They fade as delays pass. */
  private static final double BACKLOG_ODDS = 100;

  /** A delay in the settings makes that this many times likelier. */
  private static final double GIVEN_DELAY_ODDS = 20;

  /** The standard deviation of the log of an export's delay, and of one that is given. */
  private static final double UNKNOWN_SD = 0.4;

  private static final double GIVEN_SD = 0.15;

  /** A period of which this share is in is complete. */
  private static final double COMPLETE = 0.99;

  /** The cases that the older periods' restatement counts for in a period's own. */
  private static final double NEIGHBOUR_CASES = 10;

  private OtherReadings() {}

  /**
   * Returns the readings in which the data are an export by the cases' dates, whose last periods
   * lack their late reports.
   *
   * @param loaded whether the last report brought a stretch of the past at once
   */
  static List<CompletenessReading> unfinished(
      RecentCounts recent, @Nullable ReportingDelay given, long today, boolean loaded) {
    List<ReportingDelay> delays = given == null ? EXPORT_DELAYS : List.of(given);
    double odds = (loaded ? LOAD_ODDS : DAY_ODDS) * (given == null ? 1 : GIVEN_DELAY_ODDS);
    int days = recent.cadence.days();
    List<CompletenessReading> readings = new ArrayList<>();
    for (ReportingDelay delay : delays) {
      var reading = recent.completeness.alternative(odds / delays.size(), PeriodFlag.UNFINISHED);
      for (int i = recent.size - 1; i >= 0; i--) {
        long age = Math.max(0, today - recent.firstDay(i));
        double share = delay.share(age, days);
        if (share > COMPLETE) {
          break;
        }
        // The hour of the export is unknown, and with it about half a day's reports.
        double perDay = Math.log(delay.share(age + 1, days) / share);
        double elapsed = Math.min(1, (age + 1.0) / days);
        double stretch =
            (given == null ? UNKNOWN_SD : GIVEN_SD) * Math.max(1, age + 2 - days / 2.0);
        reading.lower(i, Math.min(1, share * Math.exp(perDay / 4) / elapsed), perDay * perDay / 16);
        reading.sharedErrors()[i] = Math.min(1, perDay * Math.hypot(stretch, 0.5));
      }
      readings.add(reading);
    }
    return readings;
  }

  /**
   * Returns the reading in which the late reports of a young outbreak were the backlog of the time
   * before it was noticed, and its latest cases come with the usual delay.
   */
  static List<CompletenessReading> backlogAtStart(
      RecentCounts recent, Development table, DelayPrior prior, long today) {
    double delay = 0;
    for (int i = 0; i < recent.size; i++) {
      delay += 1 - Math.min(1, recent.completeness.ofFinal(i));
    }
    double delaysSeen = (table.lastStep - table.firstStep) / (delay + 1);
    double odds = BACKLOG_ODDS * prior.outbreak * Math.exp(-delaysSeen);
    if (odds < DAY_ODDS) {
      return List.of();
    }
    var reading = recent.completeness.alternative(odds, PeriodFlag.DELAY_CHANGE);
    for (int i = 0; i < recent.size; i++) {
      double share = prior.delay.share(today - recent.firstDay(i), recent.cadence.days());
      double gain = Math.log(share / reading.shares()[i]);
      if (gain > 0) {
        // The truth lies anywhere between the two delays, and nearer the usual one.
        reading.shares()[i] = share * Math.exp(-gain / 4);
        reading.toCome()[i] = 1 - reading.shares()[i];
        reading.sharedErrors()[i] = Math.hypot(gain / 4, UNKNOWN_SD * (1 - share));
      }
    }
    return List.of(reading);
  }

  /**
   * Returns the reading in which the latest restatement changed the past alone. In the usual one it
   * changed what counts as a case, for the periods to come too.
   *
   * @param due by period and age, the share that has fallen due; null for a feed without delays
   */
  static List<CompletenessReading> restatedPastAlone(
      RecentCounts recent, Development table, double @Nullable [][] due) {
    int step = table.lastStep;
    while (step > table.firstStep && !table.isRestated(step)) {
      step--;
    }
    int first = Math.max(table.firstRow, step - table.oldest + 1);
    if (step == table.firstStep || first >= Math.min(step, table.endRow)) {
      return List.of();
    }
    var reading = recent.completeness.alternative(1, PeriodFlag.RESTATED);
    double change = 0;
    double oldest = Double.NaN;
    for (int row = first; row < table.endRow; row++) {
      int age = step - row;
      double extra = 0;
      if (age > 0 && table.isKnown(row, age - 1)) {
        double before = table.count(row, age - 1);
        double was = due == null ? 1 : due[row][age - 1];
        double usual = due == null ? 0 : before * (due[row][age] / was - 1);
        double prior = row == first ? 1 : NEIGHBOUR_CASES + usual * (1 + usual) / (before + 1);
        double trust = before / (before + prior + usual * NEIGHBOUR_CASES);
        change += trust * ((table.count(row, age) - usual) / Math.max(1, before) - 1 - change);
        extra = change * was;
      }
      oldest = Double.isNaN(oldest) ? Math.max(extra, -COMPLETE) : oldest;
      reading.shares()[row] =
          Math.max(CompletenessReading.LEAST_SHARE, (reading.shares()[row] + extra) / (1 + oldest));
      reading.toCome()[row] /= 1 + oldest;
    }
    return List.of(reading);
  }
}
