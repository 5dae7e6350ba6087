package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Hypothesis.INFECTIONS;
import static io.epistream.models.internal.estimation.Hypothesis.PRESSURE;

import io.epistream.models.internal.observation.RecentCounts;
import java.util.Arrays;

/** The counts that the transmission model expects, of the recent periods and of those to come. */
final class Projection {
  /** Periods whose predictions go to the forecaster; earlier ones are the filter's burn-in. */
  private static final int PUBLISHED_DAYS = 63;

  private static final int PUBLISHED_WEEKS = 34;

  /** Importation is taken to go on as in this many last days. */
  private static final int IMPORTATION_DAYS = 14;

  /** A share of the susceptibles that is too small to divide by. */
  private static final double NEGLIGIBLE_SHARE = 1e-9;

  private Projection() {}

  /**
   * Returns the one-step predictions of the last periods' final counts; NaN where there is none.
   */
  static double[] expected(SeriesPosterior posterior, double[] factors) {
    RecentCounts recent = posterior.observation.recent;
    int published = recent.cadence.isWeekly() ? PUBLISHED_WEEKS : PUBLISHED_DAYS;
    double[] expected = new double[Math.min(recent.size, published)];
    Arrays.fill(expected, Double.NaN);
    int offset = recent.size - expected.length;
    for (int i = Math.max(offset, posterior.model.first() + 1); i < recent.size; i++) {
      SwitchingFilter run = posterior.likeliest();
      expected[i - offset] = posterior.period(run, i).predicted() * factors[i] + run.imported(i);
    }
    return expected;
  }

  /** Runs the model on at a constant R0, while each case takes a share of the susceptibles left. */
  static double[] of(
      SeriesPosterior posterior, double[] factors, double rt, double depletionPerCase) {
    RecentCounts recent = posterior.observation.recent;
    Hypothesis state = posterior.hypotheses.get(0).copy();
    state.weight = Double.MIN_NORMAL;
    posterior.hypotheses.forEach(other -> state.merge(other, other.weight));
    int periods = Math.min(recent.size, IMPORTATION_DAYS / recent.cadence.days());
    double imported = 0;
    for (int i = recent.size - periods; i < recent.size; i++) {
      imported += posterior.likeliest().imported(i) / periods;
    }
    RenewalEquation renewal = posterior.model.renewal();
    double[] projection = new double[recent.cadence.horizon()];
    double left = 1;
    for (int ahead = 0; ahead < projection.length; ahead++) {
      state.mean[Hypothesis.R] = Math.log(rt * left);
      double unchecked =
          renewal.run(state.profile, state.mean[Hypothesis.R], state.mean[PRESSURE], imported);
      double pressed = depletionPerCase * unchecked / left;
      double cases = unchecked * (pressed > NEGLIGIBLE_SHARE ? -Math.expm1(-pressed) / pressed : 1);
      state.mean[INFECTIONS] = Math.log(cases);
      renewal.advance(state, imported);
      left = Math.max(NEGLIGIBLE_SHARE, left - depletionPerCase * cases);
      projection[ahead] = cases * factors[recent.size + ahead] + imported;
    }
    return projection;
  }
}
