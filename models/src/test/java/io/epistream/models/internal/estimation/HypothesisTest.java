package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Hypothesis.INFECTIONS;
import static io.epistream.models.internal.estimation.Hypothesis.R;
import static io.epistream.models.internal.estimation.Hypothesis.STATES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.models.internal.estimation.Hypothesis.Loadings;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** The filter's algebra, against exact answers. */
class HypothesisTest {
  private static final double[] NO_PROFILE = {};

  @Test
  void smoothsARandomWalkAsRegressionOnAllItsCountsDoes() {
    double[] seen = {0.3, -0.1, 0.8, 0.5, 1.2};
    double step = 0.2;
    double noise = 0.5;
    var hypothesis = new Hypothesis(seen.length, NO_PROFILE);
    hypothesis.reset(R, 0, 1);
    var loadings = new Loadings(1, 0, 0);
    RealMatrix prior = MatrixUtils.createRealMatrix(seen.length, seen.length);
    for (int t = 0; t < seen.length; t++) {
      hypothesis.scale(R, 1, 0, step);
      hypothesis.assign(INFECTIONS, hypothesis.mean[R], R, 1, R, 0, 0);
      double precision = 1 / (hypothesis.between(loadings, loadings) + noise);
      hypothesis.observe(loadings, (seen[t] - hypothesis.mean[R]) * precision, precision);
      hypothesis.remember(STATES + t);
      for (int other = 0; other < seen.length; other++) {
        prior.setEntry(t, other, 1 + step * (1 + Math.min(t, other)));
      }
    }

    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(seen.length);
    RealMatrix gain =
        prior.multiply(MatrixUtils.inverse(prior.add(identity.scalarMultiply(noise))));
    for (int t = 0; t < seen.length; t++) {
      assertThat(hypothesis.mean[STATES + t])
          .isCloseTo(gain.operate(new ArrayRealVector(seen)).getEntry(t), within(1e-12));
      assertThat(hypothesis.variance(STATES + t))
          .isCloseTo(prior.subtract(gain.multiply(prior)).getEntry(t, t), within(1e-12));
    }
  }

  @Test
  void aMergeKeepsTheMomentsOfTheMixture() {
    var one = new Hypothesis(0, new double[] {1, 0});
    one.weight = 0.3;
    one.reset(R, 1, 0.5);
    one.reset(INFECTIONS, 2, 1);
    var other = new Hypothesis(0, new double[] {0, 1});
    other.reset(R, 5, 2.5);
    other.assign(INFECTIONS, 0, R, 2, R, 0, 0);

    one.merge(other, 0.1);

    assertThat(one.weight).isCloseTo(0.4, within(1e-12));
    assertThat(one.mean[R]).isCloseTo(2, within(1e-12));
    assertThat(one.variance(R)).isCloseTo(0.75 * 1.5 + 0.25 * 27.5 - 4, within(1e-12));
    assertThat(one.covariance(R, INFECTIONS)).isCloseTo(0.75 * 2 + 0.25 * 5 - 3, within(1e-12));
    assertThat(one.profile).containsExactly(new double[] {0.75, 0.25}, within(1e-12));
  }

  @Test
  void theAncestryGivesTheForwardBackwardProbabilitiesOfAMarkovChain() {
    double[][] transitions = {{0.9, 0.1}, {0.3, 0.7}};
    double[][] likelihoods = {{0.5, 0.1}, {0.2, 0.6}, {0.1, 0.8}};
    var ancestry = new Ancestry();
    Hypothesis[] states = {new Hypothesis(0, NO_PROFILE), new Hypothesis(0, NO_PROFILE)};
    for (Hypothesis state : states) {
      state.weight = 0.5;
      state.node = ancestry.newNode();
    }
    int first = states[0].node;
    for (double[] likelihood : likelihoods) {
      Hypothesis[] next = new Hypothesis[2];
      for (int link = 0; link < 4; link++) {
        Hypothesis from = states[link / 2];
        double weight = from.weight * transitions[link / 2][link % 2] * likelihood[link % 2];
        ancestry.pour(from, weight, next, link % 2);
      }
      states = next;
    }

    double exact = 0;
    for (int path = 0; path < 8; path++) {
      double weight = 0.5;
      for (int t = 0, before = 0; t < 3; before = path >> t++ & 1) {
        weight *= transitions[before][path >> t & 1] * likelihoods[t][path >> t & 1];
      }
      exact += weight;
    }
    assertThat(ancestry.smooth(List.of(states))[first]).isCloseTo(exact, within(1e-12));
  }
}
