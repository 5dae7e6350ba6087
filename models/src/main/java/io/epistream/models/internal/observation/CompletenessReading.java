package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;

/**
 * How much of each recent period's due cases has been reported, on one reading of the data.
 *
 * <p>log(share reported) = log(shares) + sharedErrors · d + own error, where d is a standard normal
 * that changes slowly from one period to the next.
 *
 * @param odds the prior odds of this reading against the usual one
 * @param shares the share that is in; above 1 where counts are yet to be corrected down
 * @param kept the share of what is in that later reports will not take back
 * @param toCome the share that later reports will add
 * @param variances the variance of each period's own error
 * @param flag why the periods in which this reading differs are doubted; empty for the usual one
 */
public record CompletenessReading(
    double odds,
    double[] shares,
    double[] kept,
    double[] toCome,
    double[] sharedErrors,
    double[] variances,
    String flag) {
  /** Keeps a scaled count finite. */
  static final double LEAST_SHARE = 1e-6;

  /** Returns the reading that everything is in. */
  static CompletenessReading whole(int size) {
    return new CompletenessReading(
        1,
        Vectors.filled(size, 1),
        Vectors.filled(size, 1),
        new double[size],
        new double[size],
        new double[size],
        "");
  }

  /** Returns a copy to be made into another reading. */
  CompletenessReading alternative(double itsOdds, String itsFlag) {
    return new CompletenessReading(
        itsOdds,
        shares.clone(),
        kept,
        toCome.clone(),
        sharedErrors.clone(),
        variances.clone(),
        itsFlag);
  }

  /** Allows for another reason why only a share of a count is in, whose log has a variance. */
  void lower(int index, double share, double variance) {
    toCome[index] += shares[index] * (1 - share);
    shares[index] = Math.max(LEAST_SHARE, shares[index] * share);
    variances[index] += variance;
  }

  /** Returns the variance of the log of a share. */
  public double variance(int index) {
    return variances[index] + sharedErrors[index] * sharedErrors[index];
  }

  /** Returns the share of a period's final count that is in. */
  public double ofFinal(int index) {
    return shares[index] / Math.max(LEAST_SHARE, shares[index] * kept[index] + toCome[index]);
  }

  /** Returns the first period in which two readings differ; their size if there is none. */
  public int firstDifference(CompletenessReading other) {
    int index = 0;
    while (index < shares.length && shares[index] == other.shares[index]) {
      index++;
    }
    return index;
  }
}
