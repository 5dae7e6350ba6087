package io.epistream.models.internal.observation;

import io.epistream.models.internal.observation.ReportingTriangle.Diagonal;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Revision;
import java.time.LocalDate;
import java.util.List;

/** Tells a report that restates the past from one that brings late cases. */
final class Restatements {
  /**
   * Delays bring one period's worth of cases per period. A report that moves more than these
   * multiples of the largest count, plus a margin for small counts, restates the past.
   */
  private static final int MOST_PERIODS = 2;

  private static final double MOST_PER_ELAPSED_PERIOD = 1.5;
  private static final int MARGIN_CASES = 2;

  /** Periods older than this get few reports, so a smaller restatement shows in them. */
  private static final int OLD_DAYS = 14;

  private static final int OLD_WEEKS = 5;

  /** It moves them by this multiple of the most that any earlier report did. */
  private static final int OLD_RATIO = 4;

  /** It also moves them by this share of the largest count, plus some cases. */
  private static final double LEAST_OLD_SHARE = 0.3;

  private static final int LEAST_OLD_CASES = 10;

  /** The reports needed to know what is usual: a week's, since weekdays differ. */
  private static final int FEWEST_REPORTS = 7;

  private Restatements() {}

  /** Judges a day's changes to known periods against the earlier reports, of which there is one. */
  static boolean isRestatement(
      List<Revision> cells, long today, List<Diagonal> earlier, Curve curve) {
    double moved = 0;
    double largest = 0;
    for (Revision cell : cells) {
      moved += Math.abs(cell.change());
      largest = Math.max(largest, Math.abs(curve.count(cell.period())));
    }
    Cadence cadence = curve.cadence();
    double elapsed = (today - lastDelays(earlier)) / (double) cadence.days();
    if (moved > (MOST_PERIODS + MOST_PER_ELAPSED_PERIOD * elapsed) * (largest + MARGIN_CASES)) {
      return true;
    }
    double old = movedOld(cells, today, cadence) / Math.max(1, elapsed);
    return earlier.size() >= FEWEST_REPORTS
        && old > LEAST_OLD_SHARE * largest + LEAST_OLD_CASES
        && earlier.stream()
            .allMatch(report -> old > OLD_RATIO * movedOld(report.cells(), report.day(), cadence));
  }

  /** Returns the day since which late cases have gathered: reports without any may be a pause. */
  private static long lastDelays(List<Diagonal> earlier) {
    long last = earlier.get(earlier.size() - 1).day();
    return earlier.stream()
        .filter(report -> report.hasDelays() && report.day() > last - OLD_DAYS)
        .mapToLong(Diagonal::day)
        .max()
        .orElse(last);
  }

  private static double movedOld(List<Revision> cells, long day, Cadence cadence) {
    int newest =
        cadence.periodOf(LocalDate.ofEpochDay(day)) - (cadence.isWeekly() ? OLD_WEEKS : OLD_DAYS);
    double moved = 0;
    for (Revision cell : cells) {
      moved += cell.period() <= newest ? Math.abs(cell.change()) : 0;
    }
    return moved;
  }
}
