package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A count with the periods whose cases it may hold: its own, and those just before it that had no
 * count or next to none. Weekdays and noise are learnt from these, before the filter has run.
 *
 * @param cases of the periods from {@code first} to {@code last} together
 */
public record PooledCounts(int first, int last, double cases) {
  /** A count is next to none below this share of its week's, where that is at least these cases. */
  private static final double TRICKLE_SHARE = 0.2;

  private static final double LEAST_LEVEL = 5;
  private static final int WEEKEND = 2;

  /** Pools some counts, of which {@code exposures} says how much is in. NaN leaves a period out. */
  public static List<PooledCounts> of(double[] counts, double[] exposures, int periodsPerWeek) {
    List<PooledCounts> pooled = new ArrayList<>();
    int reach = Math.max(1, periodsPerWeek / 2);
    int longest = 2 * periodsPerWeek + 1;
    int first = 0;
    double cases = 0;
    double level = 0;
    for (int i = 0; i < counts.length; i++) {
      if (Double.isNaN(exposures[i]) || counts[i] < 0 || i - first >= longest) {
        first = i + 1;
        cases = 0;
        continue;
      }
      level = Math.max(first == i ? 0 : level, level(counts, exposures, i, reach));
      double expected = level * exposures[i];
      cases += counts[i] > 0 ? counts[i] : 0;
      if (counts[i] >= (expected > LEAST_LEVEL ? TRICKLE_SHARE * expected : 0)) {
        var all = new PooledCounts(first, i, cases);
        var own = new PooledCounts(i, i, counts[i]);
        if (first == i || holdsAll(all, own, pooled, exposures, periodsPerWeek)) {
          pooled.add(all);
        } else {
          // A weekend may be low by habit. A longer gap that is not made up tells nothing.
          for (int day = i - first <= WEEKEND && periodsPerWeek > 1 ? first : i; day <= i; day++) {
            if (counts[day] >= 0) {
              pooled.add(new PooledCounts(day, day, counts[day]));
            }
          }
        }
        first = i + 1;
        cases = 0;
      }
    }
    return pooled;
  }

  public double middle() {
    return (first + last) / 2.0;
  }

  public double sum(double[] values) {
    return Vectors.sum(values, first, last + 1);
  }

  /** Returns the variance of log(count + ½) for a Poisson count of some mean, to within 10%. */
  static double poissonVariance(double mean) {
    return mean / (mean * (mean + 0.25) + 0.9);
  }

  /** Whether a count is nearer the level of the week before when it is pooled than by itself. */
  private static boolean holdsAll(
      PooledCounts all,
      PooledCounts own,
      List<PooledCounts> earlier,
      double[] exposures,
      int week) {
    double cases = 0.5;
    double exposure = 0;
    for (int i = earlier.size() - 1; i > 0 && earlier.get(i).last >= all.first - week; i--) {
      cases += earlier.get(i).cases;
      exposure += earlier.get(i).sum(exposures);
    }
    double level = cases / exposure;
    // A few cases on a day or two are more often a quiet weekend than a trickle.
    double odds = all.cases > own.cases && own.first - all.first <= WEEKEND ? 1.5 : 1;
    return exposure == 0
        || (all.cases + 0.5) / all.sum(exposures) * (own.cases + 0.5) / own.sum(exposures)
            > odds * level * level;
  }

  /** Returns the cases per unit of exposure in a window around an index, moved in at the ends. */
  private static double level(double[] counts, double[] exposures, int index, int reach) {
    int end = Math.min(counts.length, Math.max(index, reach) + reach + 1);
    double cases = 0;
    double exposure = Double.MIN_NORMAL;
    for (int i = Math.max(0, end - 2 * reach - 1); i < end; i++) {
      if (counts[i] >= 0 && exposures[i] > 0) {
        cases += counts[i];
        exposure += exposures[i];
      }
    }
    return cases / exposure;
  }
}
