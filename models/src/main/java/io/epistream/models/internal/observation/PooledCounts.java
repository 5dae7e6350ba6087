package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A count with the periods whose cases it may hold: its own, and those just before it that had no
 * count, or a zero where chance gives none. Weekdays and noise are learnt from these.
 *
 * @param cases of the periods from {@code first} to {@code last} together
 */
record PooledCounts(int first, int last, double cases) {
  /** A zero is not by chance where the periods around it have this many cases on average. */
  private static final double LEAST_LEVEL = 5;

  /** Pools some counts, of which {@code exposures} says how much is in. NaN leaves a period out. */
  static List<PooledCounts> of(double[] counts, double[] exposures, int periodsPerWeek) {
    List<PooledCounts> pooled = new ArrayList<>();
    int reach = Math.max(2, periodsPerWeek);
    int first = 0;
    for (int i = 0; i < counts.length; i++) {
      if (Double.isNaN(exposures[i]) || counts[i] < 0) {
        first = i + 1;
      } else if (counts[i] > 0 || (counts[i] == 0 && first == i && isQuiet(counts, i, reach))) {
        pooled.add(new PooledCounts(i - first < 2 * reach ? first : i, i, counts[i]));
        first = i + 1;
      }
    }
    return pooled;
  }

  double middle() {
    return (first + last) / 2.0;
  }

  double sum(double[] values) {
    return Vectors.sum(values, first, last + 1);
  }

  /** Returns the variance of log(count + ½) for a Poisson count of some mean, to within 10%. */
  static double poissonVariance(double mean) {
    return mean / (mean * (mean + 0.25) + 0.9);
  }

  private static boolean isQuiet(double[] counts, int index, int reach) {
    int from = Math.max(0, index - reach);
    return !(Vectors.meanCount(counts, from, Math.min(counts.length, index + reach + 1), 1)
        > LEAST_LEVEL);
  }
}
