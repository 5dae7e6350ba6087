package io.epistream.models.internal.observation;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;

/** A gamma distribution of the days from a case's date to its report, as the settings give it. */
public final class ReportingDelay {
  /** Days tabulated; more than the longest {@code max-delay}. */
  private static final int DAYS = 256;

  /** Some cases are always reported at once, which keeps the growth from the first day finite. */
  private static final double LEAST_SHARE = 1e-3;

  private final double[] reportedWithin = new double[DAYS];

  /** Takes a mean and a standard deviation in days. Delays are rounded to whole days. */
  public ReportingDelay(double mean, double sd) {
    if (!(mean > 0 && sd > 0)) {
      throw new IllegalArgumentException("a reporting delay needs a mean and an sd above 0");
    }
    double rate = mean / (sd * sd);
    Arrays.setAll(
        reportedWithin,
        day -> Math.max(LEAST_SHARE, Gamma.regularizedGammaP(mean * rate, (day + 0.5) * rate)));
  }

  /** Returns the share of a period's cases that is in some days after its first day. */
  public double share(long age, int periodDays) {
    double sum = 0;
    for (int day = 0; day < periodDays && day <= age; day++) {
      sum += reportedWithin[(int) Math.min(DAYS - 1, age - day)];
    }
    return Math.max(LEAST_SHARE, sum) / periodDays;
  }
}
