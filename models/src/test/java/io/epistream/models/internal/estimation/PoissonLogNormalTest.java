package io.epistream.models.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoissonLogNormalTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0.2, 0.5",
    "0, 6, 0.1",
    "1, 0.3, 1",
    "4, 10, 0.05",
    "19, 15, 0.2",
    "20, 15, 0.2",
    "300, 250, 0.01",
    "5000, 9000, 0.1"
  })
  void agreesWithQuadrature(double count, double median, double variance) {
    var prior = new NormalDistribution(null, Math.log(median), Math.sqrt(variance));
    double[] moments = new double[3];
    for (int point = -20_000; point <= 20_000; point++) {
      double shift = point * 4e-4;
      double z = prior.getMean() + shift;
      double mass =
          4e-4 * prior.density(z) * Math.exp(count * z - Math.exp(z) - Gamma.logGamma(count + 1));
      moments[0] += mass;
      moments[1] += mass * shift;
      moments[2] += mass * shift * shift;
    }
    double shift = moments[1] / moments[0];
    double posterior = moments[2] / moments[0] - shift * shift;

    var update = new PoissonLogNormal(count).given(prior.getMean(), variance);

    assertThat(update.likelihood()).isCloseTo(moments[0], withinPercentage(3));
    assertThat(update.gain() * variance).isCloseTo(shift, within(0.05 * Math.sqrt(posterior)));
    assertThat(variance - update.shrink() * variance * variance)
        .isCloseTo(posterior, withinPercentage(7));
  }
}
