package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Hypothesis.INFECTIONS;
import static io.epistream.models.internal.estimation.Hypothesis.R;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.models.internal.compartments.NaturalHistory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenewalEquationTest {
  private static final GenerationInterval GENERATION =
      GenerationInterval.of(new NaturalHistory.InfectionAge(4, 2), 0);

  @ParameterizedTest
  @CsvSource({"1, 0.8", "1, 1.6", "7, 0.8", "7, 1.6"})
  void growsAtTheRateOfTheEulerLotkaEquation(int days, double rt) {
    double growth = GENERATION.growthRate(rt);
    var renewal = new RenewalEquation(GENERATION, days, 0);
    var state = new Hypothesis(0, renewal.steadyProfile(growth));
    state.reset(R, Math.log(rt), 0);
    renewal.assume(state, 1e7, 0);

    for (int period = 0; period < 10; period++) {
      renewal.predict(state, 0);
      assertThat(state.mean[INFECTIONS])
          .isCloseTo(Math.log(1e7) + growth * days * period, within(1e-4));
      renewal.advance(state, 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"1", "7"})
  void theLinearisationIsTheDerivativeByLogRt(int days) {
    var renewal = new RenewalEquation(GENERATION, days, 0);
    var state = new Hypothesis(0, renewal.steadyProfile(0));
    state.reset(R, 0.2, 1);
    state.reset(Hypothesis.PRESSURE, 10, 0);
    double ratio =
        renewal.run(state.profile, 0.2001, 10, 0) / renewal.run(state.profile, 0.1999, 10, 0);

    renewal.predict(state, 0);

    assertThat(state.covariance(INFECTIONS, R)).isCloseTo(Math.log(ratio) / 2e-4, within(1e-6));
  }
}
