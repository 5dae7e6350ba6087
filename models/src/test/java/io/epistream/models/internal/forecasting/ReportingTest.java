package io.epistream.models.internal.forecasting;

import static io.epistream.models.internal.forecasting.Simulated.ALL;
import static io.epistream.models.internal.forecasting.Simulated.LOWER_95;
import static io.epistream.models.internal.forecasting.Simulated.MEDIAN;
import static io.epistream.models.internal.forecasting.Simulated.UPPER_95;
import static io.epistream.models.internal.forecasting.Simulated.WEEKLY;
import static io.epistream.models.internal.forecasting.Simulated.close;
import static io.epistream.models.internal.forecasting.Simulated.counts;
import static io.epistream.models.internal.forecasting.Simulated.curve;
import static io.epistream.models.internal.forecasting.Simulated.daily;
import static io.epistream.models.internal.forecasting.Simulated.ensemble;
import static io.epistream.models.internal.forecasting.Simulated.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Interval;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Forecasts of what will be reported, from what has been so far. */
class ReportingTest {
  private static final double[] NONE = {};

  @Test
  void keepsTheWeekdayPattern() {
    double[] pattern = {150, 120, 110, 100, 100, 60, 30};
    double[][] quantiles =
        ensemble(daily(counts(73, 1, 0.03, t -> 5 * pattern[t % 7]))).quantiles();
    for (int step = 0; step < 14; step++) {
      assertThat(quantiles[step][MEDIAN])
          .isCloseTo(5 * pattern[(73 + step) % 7], withinPercentage(15));
    }
  }

  @Test
  void aClosedWeekendIsZeroAndMondayCarriesIt() {
    double[] counts = counts(69, 2, 0.03, t -> t % 7 == 0 ? 1500 : 500);
    Arrays.setAll(counts, t -> t % 7 >= 5 ? 0 : counts[t]);
    double[][] fromSaturday = ensemble(daily(counts)).quantiles();
    assertThat(fromSaturday[0][UPPER_95]).isZero();
    assertThat(fromSaturday[1][MEDIAN]).isCloseTo(1500, withinPercentage(12));
    assertThat(fromSaturday[2][MEDIAN]).isCloseTo(500, withinPercentage(12));
  }

  @Test
  void aHolidayIsNoCollapseButALongRunOfZerosIs() {
    double[] counts = counts(80, 3, 0.03, t -> 400);
    Arrays.fill(counts, 60, 80, 0);
    double[][] afterHoliday = ensemble(daily(Arrays.copyOf(counts, 61))).quantiles();
    assertThat(afterHoliday[0][MEDIAN]).isCloseTo(800, withinPercentage(15));
    assertThat(afterHoliday[1][MEDIAN]).isCloseTo(400, withinPercentage(15));
    assertThat(ensemble(daily(counts)).quantiles()[1][MEDIAN]).isLessThan(3);
  }

  @Test
  void aWeeklyBatchAndItsTrickleAreForecastAsTheyCome() {
    double[][] fromMonday =
        ensemble(daily(counts(70, 8, 0.05, t -> t % 7 == 2 ? 6400 : 100))).quantiles();

    assertThat(fromMonday[1][MEDIAN]).isCloseTo(100, withinPercentage(30));
    assertThat(fromMonday[2][MEDIAN]).isCloseTo(6400, withinPercentage(15));
    assertThat(fromMonday[9][MEDIAN]).isCloseTo(6400, withinPercentage(20));
  }

  @Test
  void aFeedThatSendsZerosMayHaveStopped() {
    double[] counts = counts(43, 9, 0.05, t -> 300);
    Arrays.fill(counts, 40, 43, 0);

    double[] afterOne = ensemble(curve(WEEKLY, counts, 41)).quantiles()[0];
    assertThat(afterOne[LOWER_95]).isZero();
    assertThat(afterOne[MEDIAN]).isCloseTo(300, withinPercentage(20));
    double[] afterThree = ensemble(curve(WEEKLY, counts, 43)).quantiles()[0];
    assertThat(afterThree[MEDIAN]).isZero();
    assertThat(afterThree[UPPER_95]).isGreaterThan(300);
  }

  @Test
  void startsFromTheNowcast() {
    double[] counts = counts(60, 4, 0.03, t -> t < 57 ? 400 : 400 >> (t - 56));
    Curve reported = daily(counts).curve();
    List<Interval> nowcast =
        List.of(
            new Interval(400, 370, 430), new Interval(400, 340, 470), new Interval(400, 300, 530));
    assertThat(
            ensemble(new CorrectedCurve(reported, nowcast, List.of(), NONE, NONE))
                .quantiles()[2][MEDIAN])
        .isCloseTo(400, withinPercentage(10));
    assertThat(ensemble(daily(counts)).quantiles()[2][MEDIAN]).isLessThan(340);
  }

  @Test
  void anUnfinishedWeekIsNoFall() {
    double[] counts = counts(30, 5, 0.03, t -> t < 29 ? 700 : 60);
    CorrectedCurve curve = curve(WEEKLY, counts, 30);
    double[] next =
        ALL.forecast(null, curve, curve.curve().lastDay().minusDays(5), false, 1)
            .forecasts()
            .get(0)
            .quantiles()[0];
    assertThat(next[MEDIAN]).isCloseTo(700, withinPercentage(12));
    assertThat(next[LOWER_95]).isGreaterThan(350);
  }

  @Test
  void aFlaggedBacklogIsNoSurge() {
    Curve curve = daily(counts(60, 6, 0.03, t -> t < 59 ? 400 : 9000)).curve();
    var backlog = new CorrectedCurve.PeriodFlag(curve.lastPeriod(), "backlog");
    assertThat(
            ensemble(new CorrectedCurve(curve, List.of(), List.of(backlog), NONE, NONE))
                .quantiles()[0][MEDIAN])
        .isCloseTo(400, withinPercentage(10));
  }

  @Test
  void theProjectionIsCorrectedByItsPastErrors() {
    Curve curve = daily(counts(60, 7, 0.03, t -> 600)).curve();
    double[] expected = new double[40];
    Arrays.fill(expected, 500);
    double[] projection = new double[14];
    Arrays.fill(projection, 1000);
    List<QuantileForecast> forecasts =
        close(null, new CorrectedCurve(curve, List.of(), List.of(), expected, projection))
            .forecasts();
    assertThat(named(forecasts, "data-update+sarima").quantiles()[5][MEDIAN])
        // Half of the past log error recurs, and depletion takes 2%.
        .isCloseTo(0.98 * 1000 * Math.sqrt(1.2), withinPercentage(2));
  }
}
