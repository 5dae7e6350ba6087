package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;

/**
 * Learns from a triangle how complete each period is. It fits in turn the delay of each period, the
 * weekdays of reports, and the reports that held cases back, and then does so once more.
 */
final class DelayModel {
  private static final int PASSES = 2;

  /** The variance of a cell's log hazard beyond chance, before any has been seen. */
  private static final double USUAL_CELL_NOISE = 0.02;

  /**
   * A feed with more noise than this also changes its habits, so that all the reports still to come
   * err together, by this relative variance.
   */
  private static final double NOISY = 0.01;

  private static final double LASTING_VARIANCE = 0.035;

  /** A drift is flagged in the periods of which less than this share is in. */
  private static final double FLAGGED_SHARE = 0.9;

  /** A drift is flagged from this probability on. */
  private static final double FLAGGED_DRIFT = 0.9;

  /** By period and age, the share of its cases that has fallen due. */
  final double[][] reported;

  private final Development table;
  private final HeldReports held;
  private final DelayFit fit;
  private final double cellNoise;
  private final Priors priors;

  DelayModel(Development table, DelayPrior prior, ModeChain chain, boolean daily, Priors priors) {
    this.table = table;
    this.priors = priors;
    reported = new double[table.endRow][];
    var weekdays = new ReportWeekdays(prior.form.bands);
    var reports = new HeldReports(table);
    double noise = USUAL_CELL_NOISE;
    double[] theta = prior.theta;
    DelayFit last;
    int pass = 0;
    do {
      double[] shares = prior.form.sharesWithinBands(theta);
      if (daily) {
        weekdays.learn(table, prior.form, shares, reports);
      }
      last = new DelayFit(table, prior, shares, weekdays, reports, noise, pass < PASSES - 1);
      theta = last.theta;
      noise = last.cellNoise();
      for (int row = table.firstRow; row < table.endRow; row++) {
        reported[row] = cumulated(last.hazards[row]);
      }
      reports = new HeldReports(table, reported, noise, chain.copy());
    } while (++pass < PASSES);
    fit = last;
    held = reports;
    cellNoise = noise;
  }

  /** Writes each period's completeness into the recent counts. */
  void complete(RecentCounts recent) {
    CompletenessReading into = recent.completeness;
    var withdrawals = new DownwardRevisions(table);
    double scale = priors.get(FittedPrior.DELAY_ERROR_SCALE);
    for (int row = table.firstRow; row < table.endRow; row++) {
      int age = Math.max(0, table.age(row));
      double share = Math.max(CompletenessReading.LEAST_SHARE, held.shares[row]);
      double due = table.age(row) < 0 ? 0 : reported[row][age];
      double error = held.errors[row] / Math.max(share, held.errors[row]);
      double own = 0;
      for (int later = age + 1; later <= table.oldest; later++) {
        double added = 1 - reported[row][later - 1] / reported[row][later];
        own += cellNoise * added * added;
      }
      double lasting = LASTING_VARIANCE * cellNoise / (cellNoise + NOISY) * (1 - due) * (1 - due);
      into.shares()[row] = share / withdrawals.kept[age];
      into.kept()[row] = withdrawals.kept[age];
      into.toCome()[row] = 1 - due + held.repaid(row);
      into.sharedErrors()[row] =
          Math.sqrt(scale * scale * (fit.variances[row] + error * error) + lasting);
      into.variances()[row] += own + withdrawals.variances[age];
      if (due < FLAGGED_SHARE && fit.drifting > FLAGGED_DRIFT && recent.size > table.oldest) {
        recent.note(row, PeriodFlag.DELAY_CHANGE);
      }
    }
  }

  /** Returns the share of a period's cases that is expected in the next step. */
  double nextShare(int row) {
    int age = table.age(row);
    return row < table.firstRow || age < -1 || age >= table.oldest
        ? 0
        : reported[row][age + 1] - (age < 0 ? 0 : reported[row][age]) + held.repaid(row);
  }

  private static double[] cumulated(double[] hazards) {
    double[] shares = Vectors.filled(hazards.length, 1);
    for (int age = hazards.length - 1; age > 0; age--) {
      double hazard = hazards[age];
      // Nearly all hazards are small, where the series is exact to 1e-6 and far quicker.
      double growth = hazard < 0.02 ? 1 + hazard * (1 + hazard / 2) : Math.exp(hazard);
      shares[age - 1] = Math.max(CompletenessReading.LEAST_SHARE, shares[age] / growth);
    }
    return shares;
  }
}
