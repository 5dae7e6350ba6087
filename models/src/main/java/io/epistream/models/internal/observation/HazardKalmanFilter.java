package io.epistream.models.internal.observation;

import java.util.Arrays;

/**
 * A Kalman filter of the log hazards θ of a {@link DelayHazard}, from one period's cases to the
 * next's. Its last state is the trend of the log of the delay's length.
 *
 * <pre>
 * θ' = θ + elasticities · (trend + step) + a smooth change of shape
 * </pre>
 */
final class HazardKalmanFilter {
  /** The correlation between the shapes of neighbouring bands. */
  private static final double NEIGHBOUR_CORRELATION = 0.75;

  /** The chance that a cell is an accident, and the density of its log hazard if it is. */
  private static final double OUTLIER_DENSITY = 0.01 * 0.15;

  private static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);

  /**
   * How a delay changes per period.
   *
   * @param length the variance of a step in the log of its length
   * @param trend the variance of a step in that log's trend
   * @param trendKept the share of the trend that lasts
   * @param shape the variance of a step in each θ
   */
  record Drift(double length, double trend, double trendKept, double shape) {}

  final double[] mean;

  /** The lower triangle. */
  private final double[][] covariance;

  private final double[] correlations;
  private final double[] gain;
  private final Drift drift;
  private final int bands;

  /** Starts at some hazards, with a variance of the log of their length and of their shape. */
  HazardKalmanFilter(
      double[] theta, double[] elasticities, double length, double shape, Drift drift) {
    this.drift = drift;
    bands = theta.length;
    mean = Arrays.copyOf(theta, bands + 1);
    covariance = new double[bands + 1][bands + 1];
    gain = new double[bands + 1];
    correlations = new double[bands];
    for (int apart = 0; apart < bands; apart++) {
      correlations[apart] = apart == 0 ? 1 : correlations[apart - 1] * NEIGHBOUR_CORRELATION;
    }
    spread(elasticities, length, shape);
    covariance[bands][bands] = drift.trend / (1 - drift.trendKept * drift.trendKept);
  }

  /** Expects the log of the delay's length to change by about so much per period. */
  void expectTrend(double trend) {
    mean[bands] = trend;
    covariance[bands][bands] += trend * trend;
  }

  /** Moves on to the next period's cases. */
  void predict(double[] elasticities) {
    double[] trend = covariance[bands];
    for (int i = 0; i < bands; i++) {
      mean[i] += elasticities[i] * mean[bands];
      mean[i] = Math.max(DelayHazard.LEAST, Math.min(DelayHazard.MOST, mean[i]));
      for (int j = 0; j <= i; j++) {
        covariance[i][j] += elasticities[i] * trend[j] + elasticities[j] * trend[i];
      }
    }
    spread(elasticities, drift.length + trend[bands], drift.shape);
    for (int i = 0; i < bands; i++) {
      trend[i] = drift.trendKept * (trend[i] + elasticities[i] * trend[bands]);
    }
    mean[bands] *= drift.trendKept;
    trend[bands] = drift.trendKept * drift.trendKept * trend[bands] + drift.trend;
  }

  /** Returns Σ weights · θ over the bands from first to last. */
  double mean(double[] weights, int first, int last) {
    double sum = 0;
    for (int i = first; i <= last; i++) {
      sum += weights[i] * mean[i];
    }
    return sum;
  }

  /** Returns the variance of that sum. */
  double variance(double[] weights, int first, int last) {
    double sum = 0;
    for (int i = first; i <= last; i++) {
      for (int j = first; j <= last; j++) {
        sum += weights[i] * weights[j] * covariance(i, j);
      }
    }
    return sum;
  }

  /**
   * Takes in an observation of that sum, and returns its predictive density.
   *
   * @param doubted whether it may be an accident, which then tells nothing
   */
  double observe(
      double[] weights, int first, int last, double value, double noise, boolean doubted) {
    double error = value - mean(weights, first, last);
    for (int i = 0; i <= bands; i++) {
      double sum = 0;
      for (int j = first; j <= last; j++) {
        sum += covariance(i, j) * weights[j];
      }
      gain[i] = sum;
    }
    double variance = noise;
    for (int j = first; j <= last; j++) {
      variance += gain[j] * weights[j];
    }
    double precision = 1 / variance;
    double density =
        NORMAL_PEAK * Math.sqrt(precision) * Math.exp(-error * error * precision / 2)
            + Double.MIN_NORMAL;
    double total = doubted ? density + OUTLIER_DENSITY : density;
    precision *= density / total;
    for (int i = 0; i <= bands; i++) {
      double share = gain[i] * precision;
      mean[i] += share * error;
      double[] row = covariance[i];
      for (int j = 0; j <= i; j++) {
        row[j] -= share * gain[j];
      }
    }
    return total;
  }

  private double covariance(int i, int j) {
    return i < j ? covariance[j][i] : covariance[i][j];
  }

  private void spread(double[] elasticities, double length, double shape) {
    for (int i = 0; i < bands; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] +=
            length * elasticities[i] * elasticities[j] + shape * correlations[i - j];
      }
    }
  }
}
