package io.epistream.models.internal.observation;

import io.epistream.models.internal.observation.ReportingTriangle.Diagonal;
import io.epistream.models.internal.series.Revision;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/**
 * The triangle as a table: each recent period's count after each step of reporting. A step lasts a
 * period and ends on today's day of the period, so a weekly series is read at the ages that it has
 * today. Periods and steps share the indexes of {@link RecentCounts}, and age = step − period.
 */
final class Development {
  /** The complete periods that are read, besides those that can still change. */
  private static final int SPARE_ROWS = 14;

  /** A report is next to nothing below this share of the usual one, which follows about a week. */
  static final double TRICKLE_SHARE = 0.1;

  private static final double USUAL_DAYS = 7;

  /** The age at which a period is taken as complete. */
  final int oldest;

  /** The first period that was seen before it was complete, and the index after the last. */
  final int firstRow;

  final int endRow;

  /** The step of the first report, and today's. */
  final int firstStep;

  final int lastStep;

  /** The days from a period's first day to the end of its step at age 0. */
  final int phase;

  /** By period and age; 0 before the period's first report. */
  private final double[][] counts;

  /** By period, the step of its first report. */
  private final int[] appeared;

  /** By step from the first. */
  private final boolean[] restated;

  private final boolean[] silent;

  /**
   * Unfolds a triangle backwards from the counts that stand at the end of a day.
   *
   * @param standing by period; NaN where there is none to learn from
   */
  Development(
      RecentCounts recent, List<Diagonal> diagonals, double[] standing, long today, int maxDelay) {
    int days = recent.cadence.days();
    oldest = maxDelay;
    endRow = recent.size;
    lastStep = recent.cadence.periodOf(LocalDate.ofEpochDay(today)) - recent.firstPeriod;
    phase = (int) (today - recent.firstDay(lastStep));
    int[] steps = steps(diagonals, today, days);
    firstStep = Math.max(steps.length == 0 ? lastStep : steps[0], lastStep - SPARE_ROWS - oldest);
    firstRow = Math.min(endRow, Math.max(0, Math.max(firstStep, lastStep - SPARE_ROWS) - oldest));
    counts = new double[endRow][];
    appeared = new int[endRow];
    restated = new boolean[lastStep - firstStep + 1];
    Arrays.fill(appeared, lastStep + 1);
    Arrays.setAll(counts, row -> new double[row < firstRow ? 0 : oldest + 1]);
    for (int i = 0, row = 0; i < steps.length; i++) {
      Diagonal diagonal = diagonals.get(i);
      if (diagonal.restated() && steps[i] > firstStep) {
        restated[steps[i] - firstStep] = true;
      }
      for (; row < endRow && row + recent.firstPeriod <= diagonal.lastPeriod(); row++) {
        appeared[row] = Math.max(row, steps[i]);
      }
      for (Revision cell : diagonal.cells()) {
        int at = cell.period() - recent.firstPeriod;
        if (at >= firstRow && at < endRow && steps[i] >= at) {
          counts[at][Math.min(oldest, steps[i] - at)] += cell.change();
        }
      }
    }
    for (int row = firstRow; row < endRow; row++) {
      if (!(standing[row] >= 0)) {
        appeared[row] = lastStep + 1;
      }
      double running = standing[row];
      for (int age = age(row); age >= 0; age--) {
        double change = counts[row][age];
        counts[row][age] = isKnown(row, age) ? Math.max(0, running) : 0;
        running -= change;
      }
    }
    silent = new boolean[restated.length];
    findSilences(days);
  }

  /** Returns a period's age today, up to that at which it is complete; negative for the future. */
  int age(int row) {
    return Math.min(oldest, lastStep - row);
  }

  boolean isKnown(int row, int age) {
    return row + age >= appeared[row];
  }

  double count(int row, int age) {
    return age < 0 ? 0 : counts[row][age];
  }

  boolean isRestated(int step) {
    return restated[step - firstStep];
  }

  /** Whether a step brought no case, or next to none beside the steps before it. */
  boolean isSilent(int step) {
    return silent[step - firstStep];
  }

  private void findSilences(int days) {
    double usual = 0;
    for (int step = firstStep + 1; step <= lastStep; step++) {
      double moved = 0;
      for (int row = Math.min(step, endRow - 1); row >= Math.max(firstRow, step - oldest); row--) {
        moved += Math.abs(count(row, step - row) - count(row, step - row - 1));
      }
      silent[step - firstStep] = moved <= TRICKLE_SHARE * usual;
      if (!isRestated(step)) {
        usual +=
            (Math.min(moved, usual > 0 ? usual / TRICKLE_SHARE : moved) - usual)
                * days
                / (days + USUAL_DAYS);
      }
    }
  }

  /** A step ends with the report nearest to its last day; those after it belong to the next. */
  private int[] steps(List<Diagonal> diagonals, long today, int days) {
    int[] steps = new int[diagonals.size()];
    long[] offsets = new long[steps.length];
    for (int i = 0, nearest = 0; i < steps.length; i++) {
      long back = Math.max(0, today - diagonals.get(i).day());
      steps[i] = lastStep - (int) ((back + days / 2) / days);
      offsets[i] = Math.abs(back - (long) (lastStep - steps[i]) * days);
      if (steps[i] != steps[nearest] || offsets[i] <= offsets[nearest]) {
        nearest = i;
      } else {
        steps[i]++;
        offsets[i] = days;
      }
    }
    return steps;
  }
}
