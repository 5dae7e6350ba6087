package io.epistream.models.internal.estimation;

import io.epistream.models.internal.observation.ReportingMode;
import java.util.List;

/**
 * What the filter made of one period, from the counts up to it.
 *
 * @param predicted the local infections that the counts before it led one to expect
 * @param logLikelihood the log of its count's predictive probability
 * @param informed the periods that have told of transmission since cases last ran out
 */
record PeriodPosterior(
    double predicted, double logLikelihood, double informed, List<Account> accounts) {
  /**
   * One account of the period's count.
   *
   * @param node its node in the {@link Ancestry}
   * @param weight its probability given the counts up to the period
   * @param logInfections the mean of the log of the period's local infections
   * @param late the cases that are still to come
   */
  record Account(
      int node,
      double weight,
      Regime regime,
      ReportingMode before,
      ReportingMode mode,
      double logInfections,
      LateCases late) {}
}
