package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import java.util.Arrays;

/**
 * The cases that a feed with delays holds back, and later sends under their own dates. Each report
 * passes a share α of the cases that fall due, and releases a share β of those held before.
 *
 * <pre>
 * added(t) = N(t) · (α · due(t) + β · held(t)),   held(t)' = (1 − β) held(t) + (1 − α) due(t)
 * </pre>
 *
 * N(t) is what the row's earlier reports imply. Each {@link ReportingMode} is a normal prior of α
 * and β; the modes are weighed by a report's cells, and merged by their moments.
 */
final class HeldReports {
  /** The cases that the previous period's level counts for in a row's own. */
  private static final double NEIGHBOUR_CASES = 3;

  /** A cell counts as at most this many times all that could come, plus a few cases. */
  private static final double LARGEST_RATIO = 4;

  /** Every cell has at least this variance, in cases squared, and this relative one. */
  private static final double LEAST_VARIANCE = 0.1;

  private static final double LEAST_NOISE = 0.003;

  /** The share of the held cases that is given up as lost after each ordinary report. */
  private static final double LOST = 0.6;

  /** The share of the held cases that is expected to come in the end. */
  private static final double REPAID = 0.5;

  /** A hold of more reports than this cannot be told from a longer delay, and is taken for one. */
  private static final int LONGEST_HOLD = 10;

  /** By period: the share in, the share held, and the standard deviation of the share in. */
  final double[] shares;

  final double[] held;
  final double[] errors;

  private final Development table;

  /** By period and age: the share in, as a multiple of that which had fallen due. */
  private final double[][] passed;

  private final boolean[] ordinary;

  /** Takes every report that brought a case as ordinary. */
  HeldReports(Development table) {
    this.table = table;
    shares = Vectors.filled(table.endRow, 1);
    held = new double[table.endRow];
    errors = new double[table.endRow];
    ordinary = new boolean[table.lastStep - table.firstStep + 1];
    for (int i = 0; i < ordinary.length; i++) {
      ordinary[i] = i == 0 || !table.isSilent(table.firstStep + i);
    }
    passed = new double[table.endRow][];
  }

  /**
   * Follows the reports.
   *
   * @param reported by period and age, the share that has fallen due
   * @param noise the relative variance of a cell beyond chance
   */
  HeldReports(Development table, double[][] reported, double noise, ModeChain chain) {
    this(table);
    var report = new ReportShares(chain, noise + LEAST_NOISE);
    for (int row = table.firstRow; row < table.endRow; row++) {
      passed[row] = Vectors.filled(table.oldest + 1, 1);
      int age = table.firstStep - row;
      shares[row] = age < 0 ? 0 : reported[row][Math.min(table.oldest, age)];
    }
    int lasted = 0;
    for (int step = table.firstStep + 1; step <= table.lastStep; step++) {
      int first = Math.max(table.firstRow, step - table.oldest);
      int end = Math.min(step + 1, table.endRow);
      report.begin();
      if (!table.isRestated(step)) {
        weigh(report, reported, step, first, end, noise + LEAST_NOISE);
      }
      boolean silent = !ordinary[step - table.firstStep];
      report.settle(step, silent);
      ordinary[step - table.firstStep] = report.holding + report.releasing < 0.5;
      for (int row = first; row < end; row++) {
        advance(report, reported[row], row, step - row);
      }
      lasted = isOrdinary(step) ? 0 : silent ? lasted : lasted + 1;
      if (lasted > LONGEST_HOLD) {
        retract(reported, step);
        report.restart();
        lasted = 0;
      }
    }
  }

  /** Takes back the hold that has lasted up to a step. */
  private void retract(double[][] reported, int last) {
    int first = last;
    for (; !isOrdinary(first); first--) {
      ordinary[first - table.firstStep] = !table.isSilent(first);
    }
    for (int row = Math.max(table.firstRow, first - table.oldest);
        row <= Math.min(last, table.endRow - 1);
        row++) {
      shares[row] = reported[row][Math.min(table.oldest, last - row)];
      held[row] = 0;
      errors[row] = 0;
      Arrays.fill(passed[row], 1);
    }
  }

  /** Whether a report left nothing held. */
  boolean isOrdinary(int step) {
    return ordinary[step - table.firstStep];
  }

  /** Returns the share that was in at an age, as a multiple of that which had fallen due. */
  double passed(int row, int age) {
    return passed[row] == null ? 1 : passed[row][age];
  }

  /** Returns the share of a period's due cases that is held and expected to come. */
  double repaid(int row) {
    return REPAID * held[row];
  }

  private void weigh(
      ReportShares report, double[][] reported, int step, int first, int end, double noise) {
    double level = Double.NaN;
    for (int row = first; row < end; row++) {
      int age = step - row;
      double before = table.count(row, age - 1);
      if (!table.isKnown(row, age) && !table.isKnown(row, table.age(row))) {
        continue;
      }
      level =
          level > 0
              ? (before + NEIGHBOUR_CASES) / (shares[row] + NEIGHBOUR_CASES / level)
              : before / Math.max(CompletenessReading.LEAST_SHARE, shares[row]);
      double due = level * due(reported[row], age);
      double waiting = level * held[row];
      double most = due + waiting;
      double added = Vectors.clamp(table.count(row, age) - before, 0, LARGEST_RATIO * (most + 1));
      double usual = due + waiting / 2;
      // Bands widen with age, and so does the error of a hazard within one.
      double own = noise + LEAST_NOISE * age * age / 10;
      report.add(
          due,
          waiting,
          added,
          LEAST_VARIANCE + usual * (1 + usual * (own + 1 / (before + NEIGHBOUR_CASES))));
    }
  }

  private void advance(ReportShares report, double[] reported, int row, int age) {
    double due = due(reported, age);
    double fresh = report.passedSd * due + report.releasedSd * held[row];
    double kept = (1 - report.released) * errors[row];
    errors[row] = Math.sqrt((held[row] > kept ? kept * kept : errors[row] * kept) + fresh * fresh);
    shares[row] += report.passed * due + report.released * held[row];
    held[row] *= (1 - report.released) * (1 - LOST * (1 - report.holding - report.releasing));
    held[row] += Math.max(0, 1 - report.passed) * due;
    // The slight doubt about an ordinary report is kept from the counts that delays are learnt on.
    passed[row][age] =
        isOrdinary(row + age) && isOrdinary(row + age - 1)
            ? passed[row][Math.max(0, age - 1)]
            : Math.max(CompletenessReading.LEAST_SHARE, shares[row] / reported[age]);
  }

  private static double due(double[] reported, int age) {
    return reported[age] - (age == 0 ? 0 : reported[age - 1]);
  }
}
