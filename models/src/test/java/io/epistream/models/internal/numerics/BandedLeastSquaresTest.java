package io.epistream.models.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BandedLeastSquaresTest {
  @Test
  void agreesWithTheDenseSolution() {
    var random = new Random(1);
    var banded = new BandedLeastSquares(12, 4);
    double[][] normal = new double[12][12];
    double[] right = new double[12];
    for (int equation = 0; equation < 45; equation++) {
      double[] row = random.doubles(4, -1, 1).toArray();
      double value = random.nextGaussian();
      double variance = 0.5 + random.nextDouble();
      banded.add(equation % 9, row, value, variance);
      double[] dense = dense(equation % 9, row);
      Vectors.add(right, value / variance, dense);
      for (int i = 0; i < dense.length; i++) {
        Vectors.add(normal[i], dense[i] / variance, dense);
      }
    }
    banded.solve();

    double[] sum = {1, 0, -2, 0.5};
    for (int first = 0; first < 9; first++) {
      assertThat(banded.mean(first, sum))
          .isCloseTo(
              Vectors.dot(dense(first, sum), Cholesky.solve(normal, 0, right)), within(1e-9));
    }
  }

  private static double[] dense(int first, double[] row) {
    double[] dense = new double[12];
    System.arraycopy(row, 0, dense, first, row.length);
    return dense;
  }
}
