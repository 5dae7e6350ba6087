package io.epistream.models.internal.estimation;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.compartments.NaturalHistory;
import io.epistream.models.internal.observation.ReportingSettings;
import io.epistream.models.internal.series.Cadence;

/**
 * What the estimator takes as given for one disease in one place.
 *
 * @param generationMeanSd the standard error of the mean generation interval, in days; 0 if exact
 * @param maxDelay how many periods late a report can be and still count as a delay; 0 for no
 *     nowcast
 * @param reporting the usual delay and the holidays
 */
public record EstimatorSettings(
    Cadence cadence,
    NaturalHistory naturalHistory,
    Community community,
    double generationMeanSd,
    int maxDelay,
    ReportingSettings reporting) {
  /** Nearly all reports of a routine feed are in after this time. */
  private static final int USUAL_MAX_DELAY_DAYS = 42;

  private static final int USUAL_MAX_DELAY_WEEKS = 15;

  public EstimatorSettings {
    if (!(generationMeanSd >= 0 && generationMeanSd <= naturalHistory.generationMean() / 2)) {
      throw new IllegalArgumentException(
          "the uncertainty of the mean generation interval can be at most half of that mean");
    }
    if (maxDelay < 0) {
      throw new IllegalArgumentException("the longest delay cannot be negative");
    }
  }

  /**
   * Returns settings with an exact generation interval and the usual longest delay, and no
   * holidays.
   */
  public static EstimatorSettings of(
      Cadence cadence, NaturalHistory naturalHistory, Community community) {
    return new EstimatorSettings(
        cadence, naturalHistory, community, 0, usualMaxDelay(cadence), ReportingSettings.UNKNOWN);
  }

  /** Returns 42 days or 15 weeks. */
  public static int usualMaxDelay(Cadence cadence) {
    return cadence.isWeekly() ? USUAL_MAX_DELAY_WEEKS : USUAL_MAX_DELAY_DAYS;
  }
}
