package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;

/**
 * What later reports take back of a count, by the chain ladder (Mack, 1993) on the negative cells.
 * Each age's largest withdrawal is left out, so that one corrected slip is not expected to recur.
 */
final class DownwardRevisions {
  /** By age: the share of a count that will stay, and the variance of its log. */
  final double[] kept;

  final double[] variances;

  DownwardRevisions(Development table) {
    kept = Vectors.filled(table.oldest + 1, 1);
    variances = new double[kept.length];
    for (int age = table.oldest; age > 0; age--) {
      double before = 1;
      double taken = 0;
      double squares = 0;
      double largest = 0;
      double largestSquare = 0;
      for (int row = table.firstRow; row < table.endRow && age <= table.age(row); row++) {
        if (table.isKnown(row, age - 1) && !table.isRestated(row + age)) {
          double count = table.count(row, age - 1);
          double fall = count - table.count(row, age);
          before += count;
          if (fall > 0) {
            taken += fall;
            squares += fall * fall / count;
            largestSquare = fall > largest ? fall * fall / count : largestSquare;
            largest = Math.max(largest, fall);
          }
        }
      }
      double share = Math.min(0.5, (taken - largest) / (before - largest));
      kept[age - 1] = kept[age] * (1 - share);
      variances[age - 1] =
          variances[age]
              + Math.max(0, (squares - largestSquare) / (before - largest) - share * share);
    }
  }
}
