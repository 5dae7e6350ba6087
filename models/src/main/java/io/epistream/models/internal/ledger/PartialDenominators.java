package io.epistream.models.internal.ledger;

import io.epistream.models.internal.series.Cadence;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The denominators of a parent in which only some children send one. They correct those children's
 * cases alone, and the others are taken to be looked for with a steady effort.
 *
 * <pre>
 * effort(t)      = 1 / (s(t) · D / d(t) + 1 − s(t))
 * denominator(t) = effort(t) · D / S
 * </pre>
 *
 * Here d(t) is the sum of the denominators that were sent, and s(t) the share of the period's cases
 * that they cover. D is the mean of d over the recent periods, and S the covered share of their
 * cases. So cases / effort is the covered cases at their usual effort plus all the others, and the
 * recent positivity is about that of the children that test. If every case is covered, the result
 * is d(t).
 */
final class PartialDenominators {
  /** Eight weeks: long beside a change in testing, and short beside the window. */
  private static final int RECENT_DAYS = 56;

  private PartialDenominators() {}

  /**
   * Returns a denominator for each period, or none if no recent case is covered. NaN is missing.
   */
  static double[] of(double[] sent, double[] covered, double[] cases, Cadence cadence) {
    if (IntStream.range(0, sent.length).noneMatch(i -> known(cases[i]) > known(covered[i]))) {
      return sent;
    }
    int from = Math.max(0, sent.length - RECENT_DAYS / cadence.days());
    double usual =
        Arrays.stream(sent, from, sent.length).filter(value -> value > 0).average().orElse(0);
    double usualShare = Math.min(1, sum(covered, from) / sum(cases, from));
    if (usual == 0 || !(usualShare > 0)) {
      return new double[0];
    }
    double[] whole = new double[sent.length];
    for (int i = 0; i < whole.length; i++) {
      double share = cases[i] > 0 ? Math.min(1, known(covered[i]) / cases[i]) : usualShare;
      double effort = sent[i] > 0 ? 1 / (share * usual / sent[i] + 1 - share) : 1;
      whole[i] = Double.isNaN(cases[i]) ? Double.NaN : Math.rint(effort * usual / usualShare);
    }
    return whole;
  }

  private static double sum(double[] values, int from) {
    return Arrays.stream(values, from, values.length).map(PartialDenominators::known).sum();
  }

  private static double known(double count) {
    return count > 0 ? count : 0;
  }
}
