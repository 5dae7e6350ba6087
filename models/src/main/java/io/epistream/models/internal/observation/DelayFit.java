package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import java.util.Arrays;

/**
 * One pass over the rows of a triangle, oldest first, that learns each period's delay. A bank of
 * {@link HazardKalmanFilter}s, which differ in how fast the delay drifts, is weighed by how well
 * each has predicted.
 *
 * <p>Of the cases in by one report, the share that came since an earlier one is binomial, with the
 * chance 1 − exp(−Γ), where Γ is the sum of the hazards between the two ages.
 */
final class DelayFit {
  /** From this many cases on, a cell's likelihood is taken as normal in log Γ. */
  private static final double MANY_CASES = 6;

  /** A band with fewer late cases than this, seen and expected, is taken in with the next. */
  private static final double FEWEST_CASES = 0.2;

  /** The chance per period that the rate of drift is drawn anew. */
  private static final double SWITCHING = 0.02;

  /** The cells that the noise of the pass before counts for. */
  private static final double PRIOR_CELLS = 5;

  /** A cell counts as at most this many times its expected squared error. */
  private static final double LARGEST_SQUARED_SCORE = 9;

  /** By period: γ by age, weekdays included, and the variance of log F at its age today. */
  final double[][] hazards;

  final double[] variances;

  /** The probability that the delay is drifting, and θ of the last period. */
  double drifting;

  double[] theta;

  private final Development table;
  private final DelayHazard form;
  private final HazardKalmanFilter[] bank;
  private final double[] priorWeights;
  private final double[] weights;
  private final double[] design;
  private final double[] totals;
  private final double cellNoise;
  private double excess;
  private double evidence;

  /**
   * Runs the pass.
   *
   * @param shares by age, the share of its band's hazard
   * @param cellNoise the variance of a cell's log hazard, beyond chance
   * @param rough whether the filter of a drifting delay is enough
   */
  DelayFit(
      Development table,
      DelayPrior prior,
      double[] shares,
      ReportWeekdays weekdays,
      HeldReports held,
      double cellNoise,
      boolean rough) {
    this.table = table;
    this.cellNoise = cellNoise;
    form = prior.form;
    bank = rough ? new HazardKalmanFilter[] {prior.drifting()} : prior.filters();
    priorWeights = rough ? new double[] {1} : prior.weights();
    weights = priorWeights.clone();
    theta = prior.theta.clone();
    design = new double[form.bands];
    totals = Vectors.map(theta, Math::exp);
    hazards = new double[table.endRow][];
    variances = new double[table.endRow];
    for (int row = table.firstRow; row < table.endRow; row++) {
      double[] elasticities = form.elasticities(theta);
      for (int i = 0; i < bank.length; i++) {
        bank[i].predict(elasticities);
        weights[i] += SWITCHING * (priorWeights[i] - weights[i]);
      }
      double[] own = new double[table.oldest + 1];
      for (int age = 1; age < own.length; age++) {
        own[age] = shares[age] * weekdays.factor(row + age, form.bandOf[age]);
      }
      learn(row, own, held);
      variances[row] = rough ? 0 : variance(own, table.age(row));
      for (int age = 1; age < own.length; age++) {
        own[age] *= totals[form.bandOf[age]];
      }
      hazards[row] = own;
    }
    drifting = 1 - weights[0];
  }

  /** Returns the variance of a cell's log hazard beyond chance, as this pass found it. */
  double cellNoise() {
    double prior = PRIOR_CELLS / Math.pow(cellNoise + 1 / MANY_CASES, 2);
    return Math.max(0, cellNoise + excess / (evidence + prior));
  }

  /** Takes in a row band by band, between the reports at which nothing was held. */
  private void learn(int row, double[] shares, HeldReports held) {
    int from = -1;
    int tried = 0;
    double before = 0;
    double withdrawn = 0;
    for (int age = 0, last = table.age(row); age <= last; age++) {
      if (!table.isKnown(row, age)) {
        continue;
      }
      if (table.isRestated(row + age)) {
        from = -1;
      }
      withdrawn += Math.max(0, table.count(row, age - 1) - table.count(row, age));
      if (held.isOrdinary(row + age)
          && (from < 0 || age == last || form.bandOf[age + 1] > form.bandOf[tried + 1])) {
        tried = age;
        double count = (table.count(row, age) + withdrawn) / held.passed(row, age);
        if (from >= 0 && count > 0) {
          double late = Math.max(0, count - before);
          double hazard = design(shares, from, age);
          if (late + count * hazard < FEWEST_CASES && age < last) {
            continue;
          }
          observe(hazard, form.bandOf[from + 1], form.bandOf[age], late, count);
        }
        from = age;
        before = count;
      }
    }
    for (int band = 0; band < theta.length; band++) {
      theta[band] = 0;
      for (int i = 0; i < bank.length; i++) {
        theta[band] += weights[i] * bank[i].mean[band];
      }
      theta[band] = Vectors.clamp(theta[band], DelayHazard.LEAST, DelayHazard.MOST);
      totals[band] = Math.exp(theta[band]);
    }
  }

  private void observe(double hazard, int first, int last, double late, double all) {
    double offset = Math.log(hazard);
    double mean = 0;
    // Noise multiplies the late cases, which moves the log of a large hazard less.
    double loading = 1 / Math.pow(1 + hazard * (0.5 + hazard / 12), 2);
    double variance = loading * cellNoise;
    for (int band = first; band <= last; band++) {
      design[band] /= hazard;
      offset -= design[band] * theta[band];
    }
    for (int i = 0; i < bank.length; i++) {
      mean += weights[i] * bank[i].mean(design, first, last);
      variance += weights[i] * bank[i].variance(design, first, last);
    }
    LateShare cell = LateShare.of(late, all, mean + offset, variance, MANY_CASES);
    double sum = 0;
    for (int i = 0; i < bank.length; i++) {
      weights[i] *=
          bank[i].observe(
              design,
              first,
              last,
              cell.value() - offset,
              cell.variance() + loading * cellNoise,
              cell.plain());
      sum += weights[i];
    }
    for (int i = 0; i < bank.length; i++) {
      weights[i] = sum > 0 ? weights[i] / sum : priorWeights[i];
    }
    if (cell.plain()) {
      double error = cell.value() - offset - mean;
      double spread = variance + cell.variance();
      excess += loading * (Math.min(LARGEST_SQUARED_SCORE, error * error / spread) - 1) / spread;
      evidence += loading * loading / (spread * spread);
    }
  }

  /** Sets each band's part of the hazard between two ages, and returns their sum. */
  private double design(double[] shares, int from, int to) {
    Arrays.fill(design, form.bandOf[from + 1], form.bandOf[to] + 1, 0);
    double sum = 0;
    for (int age = from + 1; age <= to; age++) {
      double part = shares[age] * totals[form.bandOf[age]];
      design[form.bandOf[age]] += part;
      sum += part;
    }
    return sum;
  }

  private double variance(double[] shares, int age) {
    if (age >= table.oldest) {
      return 0;
    }
    Arrays.fill(design, 0);
    design(shares, Math.max(0, age), table.oldest);
    int first = form.bandOf[Math.max(0, age) + 1];
    int last = form.bands - 1;
    double mean = Vectors.dot(design, theta);
    double sum = 0;
    for (int i = 0; i < bank.length; i++) {
      double apart = bank[i].mean(design, first, last) - mean;
      sum += weights[i] * (bank[i].variance(design, first, last) + apart * apart);
    }
    return sum;
  }
}
