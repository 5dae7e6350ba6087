package io.epistream.models.internal.estimation;

import io.epistream.models.internal.estimation.Hypothesis.Loadings;
import io.epistream.models.internal.estimation.PoissonLogNormal.Update;
import io.epistream.models.internal.observation.ReportingMode;

/**
 * One account of a period's count: a hypothesis before the count, and a mode of reporting.
 *
 * @param weight the prior probability of both, times the count's likelihood
 * @param before the mode of the report before; any that leaves nothing held counts as ordinary
 * @param loadings how the log of the count's mean depends on the states
 */
record Branch(
    Hypothesis prior,
    Regime regime,
    ReportingMode before,
    ReportingMode mode,
    double weight,
    Loadings loadings,
    Update update) {}
