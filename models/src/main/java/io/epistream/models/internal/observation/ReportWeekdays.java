package io.epistream.models.internal.observation;

import static io.epistream.models.internal.series.Cadence.WEEK;

import io.epistream.models.internal.numerics.Vectors;
import java.util.Arrays;

/**
 * By how much the weekday of a report multiplies the hazard of each band of ages. A band's factor
 * is the ratio of its late cases to those of an even week, shrunk towards the weekday's over all
 * bands, and that towards 1, by as much as chance could explain their spread.
 */
final class ReportWeekdays {
  /** The largest variance of a weekday's factor, and a band's about it as a share of that. */
  private static final double WEEKDAY_VARIANCE = 1;

  private static final double BAND_VARIANCE = 0.6;

  /** The weight that a report keeps per day of age: a half-life of five weeks. */
  private static final double KEPT_PER_DAY = 0.98;

  /** No cell is trusted as more than this many cases, so that one report does not set a factor. */
  private static final double MOST_CASES = 200;

  private static final double LEAST_FACTOR = 0.01;

  /** By step modulo 7, and band. */
  private final double[][] factors = new double[WEEK][];

  /** Makes an even week. */
  ReportWeekdays(int bands) {
    Arrays.setAll(factors, day -> Vectors.filled(bands, 1));
  }

  double factor(int step, int band) {
    return factors[step % WEEK][band];
  }

  /**
   * Learns the factors from the reports that held nothing back.
   *
   * @param shares by age, the share of its band's hazard
   */
  void learn(Development table, DelayHazard form, double[] shares, HeldReports held) {
    double[][] late = new double[WEEK][form.bands];
    double[][] early = new double[WEEK][form.bands];
    double[][] exposure = new double[WEEK][form.bands];
    double recency = 1;
    for (int step = table.lastStep; step > Math.max(0, table.firstStep); step--) {
      recency *= KEPT_PER_DAY;
      if (!held.isOrdinary(step) || !held.isOrdinary(step - 1) || table.isRestated(step)) {
        continue;
      }
      int end = Math.min(step, table.endRow);
      for (int row = Math.max(table.firstRow, step - table.oldest); row < end; row++) {
        int age = step - row;
        if (table.isKnown(row, age - 1)) {
          int band = form.bandOf[age];
          double before = table.count(row, age - 1);
          double all = Math.max(before, table.count(row, age));
          double weight = recency * MOST_CASES / (MOST_CASES + all / (age * age));
          late[step % WEEK][band] += weight * (all - before);
          early[step % WEEK][band] += weight * before;
          exposure[step % WEEK][band] += weight * all * shares[age];
        }
      }
    }
    for (int band = 0; band < form.bands; band++) {
      double cases = 0;
      double exposed = Double.MIN_NORMAL;
      for (int day = 0; day < WEEK; day++) {
        // The pooled hazard is log(all / early), which is more than late / all.
        double odds = (late[day][band] + 1e-9) / (early[day][band] + 0.5);
        exposure[day][band] *= odds / (1 + odds) / Math.log1p(odds);
        cases += late[day][band];
        exposed += exposure[day][band];
      }
      for (int day = 0; day < WEEK; day++) {
        exposure[day][band] *= cases / exposed;
      }
    }
    shrink(late, exposure);
  }

  /** Gamma-Poisson shrinkage. */
  private void shrink(double[][] late, double[][] expected) {
    double spread = 0;
    double cases = 1;
    for (int day = 0; day < WEEK; day++) {
      double usual = Vectors.sum(expected[day]);
      spread += usual > 0 ? Math.pow(Vectors.sum(late[day]) - usual, 2) / (usual + 1) - 1 : 0;
      cases += usual;
    }
    double variance = Vectors.clamp(spread / cases, 0, WEEKDAY_VARIANCE) + 1 / (cases + MOST_CASES);
    double prior = 1 / (BAND_VARIANCE * variance);
    for (int day = 0; day < WEEK; day++) {
      double weekday =
          (Vectors.sum(late[day]) + 1 / variance) / (Vectors.sum(expected[day]) + 1 / variance);
      for (int band = 0; band < factors[day].length; band++) {
        double factor = (late[day][band] + prior) / (expected[day][band] + prior / weekday);
        factors[day][band] = Math.max(LEAST_FACTOR, factor);
      }
    }
  }
}
