package io.epistream.models.internal.estimation;

import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.Priors;
import io.epistream.models.internal.observation.ReportingTriangle;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;

/**
 * One report day of a series, to be estimated under trial values of the priors, so as to fit them.
 *
 * @param triangle the series' reports up to and with this one
 */
public record PriorTrial(EstimatorSettings settings, Report report, ReportingTriangle triangle) {
  public SeriesEstimate estimate(Priors priors) {
    var state = new EstimatorState(triangle, null);
    var depletion = new SusceptibleDepletion(settings);
    var estimator = new SeriesEstimator(settings, depletion, state, series(), observation(priors));
    return estimator.estimate(generation(), estimator.trajectory);
  }

  /** Returns the mean log of the one-step predictive probabilities of the last counts. */
  public double logLikelihood(Priors priors, int periods) {
    var posterior = new SeriesPosterior(observation(priors), generation(), index -> 1);
    int from = posterior.observation.recent.size - periods;
    return posterior.isEmpty() ? 0 : posterior.logLikelihood(posterior.runs.get(0), from) / periods;
  }

  private SeriesReport series() {
    return report.series().get(0);
  }

  private GenerationInterval generation() {
    return GenerationInterval.of(settings.naturalHistory(), settings.community().turnover());
  }

  private ObservationModel observation(Priors priors) {
    return ObservationModel.of(
        series(), report, triangle, settings.maxDelay(), settings.reporting(), null, priors);
  }
}
