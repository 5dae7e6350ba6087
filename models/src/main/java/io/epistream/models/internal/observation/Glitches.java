package io.epistream.models.internal.observation;

import io.epistream.models.internal.series.Curve;
import java.util.Arrays;

/**
 * Finds running totals that jumped and came back. They leave a negative count and, shortly before
 * or after it, a count that about cancels it. Neither tells of its period's cases.
 */
final class Glitches {
  /** The periods within which a wrong total is put right. */
  private static final int REACH = 14;

  /** The two counts are within this factor of each other, apart from the cases between them. */
  private static final int MISMATCH = 2;

  /** Both are this many times the usual count, plus some cases. */
  private static final int LEAST_RATIO = 2;

  private static final int MARGIN_CASES = 5;

  private Glitches() {}

  /** Returns a curve with the counts of its glitches missing; the same one if it has none. */
  static Curve removed(Curve curve) {
    double[] raw = curve.counts();
    double[] counts = null;
    for (int i = 0; i < raw.length; i++) {
      int partner = raw[i] < 0 ? partner(counts == null ? raw : counts, i) : -1;
      if (partner >= 0) {
        counts = counts == null ? raw.clone() : counts;
        for (int j = Math.min(i, partner); j <= Math.max(i, partner); j++) {
          counts[j] = j == i || j == partner || counts[j] == 0 ? Double.NaN : counts[j];
        }
      }
    }
    return counts == null
        ? curve
        : new Curve(
            curve.cadence(), curve.firstPeriod(), counts, curve.imported(), curve.ascertainment());
  }

  /** Returns the index of the nearest count that cancels a negative one; -1 if there is none. */
  private static int partner(double[] counts, int negative) {
    int from = Math.max(0, negative - REACH);
    int to = Math.min(counts.length, negative + REACH + 1);
    double[] near = Arrays.stream(counts, from, to).filter(count -> count >= 0).sorted().toArray();
    double usual = near.length == 0 ? 0 : near[(near.length - 1) / 2];
    double fall = -counts[negative];
    double least = LEAST_RATIO * usual + MARGIN_CASES;
    for (int apart = 1; apart <= REACH && fall > least; apart++) {
      for (int i : new int[] {negative - apart, negative + apart}) {
        if (i >= from
            && i < to
            && counts[i] > Math.max(least, fall / MISMATCH)
            && counts[i] < MISMATCH * (fall + apart * usual)) {
          return i;
        }
      }
    }
    return -1;
  }
}
