package io.epistream.models.internal.series;

import java.util.Arrays;

/**
 * The last periods of a curve as the estimator reads them, and how the periods after them will be
 * reported. Index 0 is the oldest period read, {@code size() - 1} is the curve's last, and higher
 * indexes are the future, up to the cadence's horizon. The arrays are shared, not copied.
 *
 * <p>final report = cleaned count · factor · span, and the report so far is that times the share.
 *
 * @param counts the final count of each period read, had reporting been even: late reports added,
 *     catch-ups spread, and its factor divided out. NaN where nothing can be told.
 * @param shares the share of each period's final report that is in
 * @param factors of the periods read and the future ones: weekday, holiday and testing together
 * @param variances of the same: the variance that doubt about share and factor adds to a log count
 * @param spans of the same: how many times its own cases a report holds. It is above 1 for a
 *     catch-up, usually below 1 for a trickle, and 0 for a past period that made no report.
 * @param silences for each step ahead, from 0, the probability that nothing is reported
 */
public record CleanedCurve(
    double[] counts,
    double[] shares,
    double[] factors,
    double[] variances,
    double[] spans,
    double[] silences) {
  /** Of a curve that the estimator has not read. */
  public static final CleanedCurve NONE =
      new CleanedCurve(
          new double[0], new double[0], new double[0], new double[0], new double[0], new double[0]);

  public CleanedCurve {
    int all = counts.length + silences.length;
    if (shares.length != counts.length
        || factors.length != all
        || variances.length != all
        || spans.length != all) {
      throw new IllegalArgumentException("the lists of a cleaned curve do not fit together");
    }
  }

  /** Returns the number of periods read. */
  public int size() {
    return counts.length;
  }

  /** Returns the curve with its last periods turned into future ones, for a hindcast. */
  public CleanedCurve withholding(int periods) {
    if (periods == 0) {
      return this;
    }
    int size = Math.max(0, size() - periods);
    int all = size + silences.length;
    return new CleanedCurve(
        Arrays.copyOf(counts, size),
        Arrays.copyOf(shares, size),
        Arrays.copyOf(factors, all),
        Arrays.copyOf(variances, all),
        Arrays.copyOf(spans, all),
        new double[silences.length]);
  }
}
