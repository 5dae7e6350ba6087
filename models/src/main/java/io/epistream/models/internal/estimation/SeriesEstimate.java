package io.epistream.models.internal.estimation;

import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Interval;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the estimator says of one series on one report day.
 *
 * @param strain empty for all cases together
 * @param status {@link #OK}, or in snake case the reason why {@code transmission} is null
 */
public record SeriesEstimate(
    String strain, String status, CorrectedCurve curve, @Nullable Transmission transmission) {
  public static final String OK = "ok";

  /** The status of a series that has not yet been seen for long enough. */
  public static final String TOO_SHORT = "too_short";

  /** The status of a series whose recent cases are too few to tell of transmission. */
  public static final String TOO_FEW_CASES = "too_few_cases";

  /** The status of a series whose recent periods are missing, or look unreported. */
  public static final String NO_RECENT_DATA = "no_recent_data";

  /** The status when the cases would have used up the population: its settings must be wrong. */
  public static final String SUSCEPTIBLES_EXHAUSTED = "susceptibles_exhausted";

  /** The status of a disease that does not spread from person to person. */
  public static final String NO_TRANSMISSION = "no_transmission";

  /** The status when the counts rise faster than any epidemic, or ask for an R0 above 20. */
  public static final String IMPLAUSIBLE_R0 = "implausible_r0";

  /** The status when the delays would make a count far larger than any epidemic could. */
  public static final String IMPLAUSIBLE_NOWCAST = "implausible_nowcast";

  /** The status of a series whose computation broke down. */
  public static final String FAILED = "failed";

  /** The posterior of a reproduction number. */
  public interface Posterior {
    Interval interval();

    double probabilityAbove(double threshold);
  }

  /**
   * Transmission in the latest period.
   *
   * @param unfilteredR0 the {@link DataUpdateStep}'s R0, from this period's count; NaN if unknown
   * @param beta the transmission term, per day
   * @param growthRate the exponential growth rate of incidence, per day
   * @param nextGenerationR0 for vector models, the square root of the full cycle's R0; else NaN
   * @param compartments the size of each compartment, by name
   */
  public record Transmission(
      Posterior r0,
      Posterior rt,
      double unfilteredR0,
      double beta,
      double growthRate,
      double nextGenerationR0,
      Map<String, Double> compartments) {

    /** Returns the days that incidence takes to double; if negative, to halve. */
    public double doublingTime() {
      return Math.log(2) / growthRate;
    }
  }
}
