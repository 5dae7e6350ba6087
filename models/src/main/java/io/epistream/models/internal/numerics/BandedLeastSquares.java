package io.epistream.models.internal.numerics;

import java.util.Arrays;

/**
 * Weighted least squares in which each equation holds a few neighbouring unknowns, in time linear
 * in their number. The normal equations are solved by a banded LDLᵀ factorisation. Failure is NaN.
 */
public final class BandedLeastSquares {
  private final int size;
  private final int width;

  /** Entry (i, i + k) is at i · width + k: first of the normal matrix, then of D and Lᵀ. */
  private final double[] band;

  private final double[] solution;

  /** Makes room for {@code size} unknowns, of which an equation spans at most {@code width}. */
  public BandedLeastSquares(int size, int width) {
    this.size = size;
    this.width = width;
    band = new double[size * width];
    solution = new double[size];
  }

  /** Forgets the equations and their solution. */
  public void clear() {
    Arrays.fill(band, 0);
    Arrays.fill(solution, 0);
  }

  /** Adds Σ row[k] · x[first + k] = value, with an error of the given variance. */
  public void add(int first, double[] row, double value, double variance) {
    double weight = 1 / variance;
    for (int j = 0; j < row.length; j++) {
      if (row[j] == 0) {
        continue;
      }
      double weighted = weight * row[j];
      solution[first + j] += weighted * value;
      for (int k = j; k < row.length; k++) {
        band[(first + j) * width + k - j] += weighted * row[k];
      }
    }
  }

  /** Solves the equations added since {@link #clear}. */
  public void solve() {
    for (int i = 0; i < size; i++) {
      int at = i * width;
      int reach = Math.min(width, size - i);
      double inverse = band[at] > 0 ? 1 / band[at] : Double.NaN;
      for (int j = 1; j < reach; j++) {
        double factor = band[at + j] * inverse;
        for (int k = j; factor != 0 && k < reach; k++) {
          band[at + j * width + k - j] -= factor * band[at + k];
        }
        band[at + j] = factor;
        solution[i + j] -= factor * solution[i];
      }
      band[at] = inverse;
    }
    for (int i = size - 1; i >= 0; i--) {
      int at = i * width;
      int reach = Math.min(width, size - i);
      solution[i] *= band[at];
      for (int j = 1; j < reach; j++) {
        solution[i] -= band[at + j] * solution[i + j];
      }
    }
  }

  /** Returns Σ row[k] · x[first + k] at the solution. */
  public double mean(int first, double[] row) {
    double sum = 0;
    for (int k = 0; k < row.length; k++) {
      sum += row[k] * solution[first + k];
    }
    return sum;
  }
}
