package io.epistream.models.internal.detection;

import io.epistream.models.internal.detection.AlertCondition.Measure;
import io.epistream.models.internal.detection.AlertCondition.ReproductionNumber;
import io.epistream.models.internal.detection.Evaluation.ConditionStatus;
import io.epistream.models.internal.estimation.SeriesEstimate;
import io.epistream.models.internal.estimation.SeriesEstimate.Posterior;
import io.epistream.models.internal.estimation.SeriesEstimate.Transmission;
import io.epistream.models.internal.series.Curve;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Judges a {@link ReproductionNumber} condition. */
final class ReproductionCheck {
  /** The days over which a rule's least number of cases is counted. */
  private static final int RECENT_DAYS = 14;

  /**
   * The margins by which a week must exceed each of the three before it. A dip of up to two weeks
   * leaves one at the earlier level, and small counts' growth hardly shows over one week.
   */
  private static final double[] MARGINS = {0.5, 1.25, 1.25};

  /** An alert that has just ended returns only if this many times less likely to be wrong. */
  private static final double SURER_AFTER_ENDING = 10;

  private ReproductionCheck() {}

  /** Judges a series; if its alert has only just ended, only sure growth fires it again. */
  static Evaluation read(ReproductionNumber condition, SeriesEstimate estimate, boolean justEnded) {
    Curve curve = estimate.curve().curve();
    double cases = recentCases(curve);
    boolean inDoubt = estimate.curve().doubt().isPresent();
    Transmission transmission = estimate.transmission();
    if (transmission == null) {
      boolean ended = hasOnlyZeros(curve);
      return ended || estimate.status().equals(SeriesEstimate.TOO_FEW_CASES)
          ? new Evaluation(
              Evaluation.status(false, true, inDoubt && !ended),
              condition.above(),
              () -> Evidence.of("too_few_cases").with("cases", cases).with("days", RECENT_DAYS))
          : Evaluation.unknown(condition.above(), "no_estimate");
    }
    Posterior posterior = condition.measure() == Measure.R0 ? transmission.r0() : transmission.rt();
    double chance = posterior.probabilityAbove(condition.above());
    boolean met = chance >= condition.probability() && cases >= condition.minCases();
    boolean cleared = chance < condition.resolveProbability();
    if (condition.requireGrowth()) {
      double growing = transmission.rt().probabilityAbove(1);
      met &= growing >= condition.probability();
      for (int back = 1; back <= MARGINS.length; back++) {
        met &= WeeklyLevels.lastExceeds(estimate.curve(), back, MARGINS[back - 1]);
      }
      met &= !justEnded || 1 - chance <= (1 - condition.probability()) / SURER_AFTER_ENDING;
      cleared |= growing < condition.resolveProbability();
      // The estimate wavers from day to day. While weeks still rise, only a sure fall counts.
      cleared &=
          !WeeklyLevels.lastExceeds(estimate.curve(), 1, MARGINS[0])
              || chance < 1 - condition.probability();
    }
    ConditionStatus status = Evaluation.status(met, cleared, inDoubt);
    String reason = reason(condition, status, chance);
    return new Evaluation(
        status,
        condition.above(),
        () ->
            Evidence.of(reason)
                .with("r", posterior.interval().median())
                .with("r_lower", posterior.interval().lower())
                .with("r_upper", posterior.interval().upper())
                .with("chance", chance)
                .with("rt", transmission.rt().interval().median())
                .with("cases", cases)
                .with("days", RECENT_DAYS)
                .with("doubling_days", transmission.doublingTime()));
  }

  private static String reason(
      ReproductionNumber condition, ConditionStatus status, double chance) {
    if (!condition.requireGrowth()) {
      return "reproduction";
    }
    if (status == ConditionStatus.MET) {
      return "growth";
    }
    return chance >= condition.resolveProbability() ? "no_growth" : "reproduction";
  }

  private static double recentCases(Curve curve) {
    return Math.max(0, last(curve, RECENT_DAYS).filter(Double::isFinite).sum());
  }

  /** So many zeros are no pause in reporting, whatever came before them. */
  private static boolean hasOnlyZeros(Curve curve) {
    return last(curve, SilenceCheck.QUIET_DAYS).allMatch(count -> count == 0);
  }

  private static DoubleStream last(Curve curve, int days) {
    return IntStream.range(0, days / curve.cadence().days())
        .mapToDouble(back -> curve.count(curve.lastPeriod() - back));
  }
}
