package io.epistream.models.internal.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.models.internal.estimation.Feed;
import io.epistream.models.internal.observation.HazardKalmanFilter.Drift;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The delay model, against exact answers. */
class DelayModelTest {
  private static final int TODAY = 59;

  /** Returns the shares that are thought to be in, of a triangle without noise. */
  private static double[] shares(ReportingDelay delay, IntUnaryOperator sentOn) {
    Feed feed = Feed.daily();
    for (int report = 0; report <= TODAY; report++) {
      feed.add(report, report, 0);
      for (int due = Math.max(0, report - 10); due <= report; due++) {
        for (int day = Math.max(0, due - 42);
            day <= due && sentOn.applyAsInt(due) == report;
            day++) {
          feed.add(day, report, 1e5 * Math.exp(0.03 * day) * Reported.lagged(delay, due - day));
        }
      }
    }
    return feed.close().last().curve().cleaned().shares();
  }

  @ParameterizedTest
  @CsvSource({"1.5, 1", "4, 4", "7, 4"})
  void findsAGammaDelayWhileCasesGrow(double mean, double sd) {
    var delay = new ReportingDelay(mean, sd);
    double[] shares = shares(delay, day -> day);
    for (int age = 0; age < 30; age++) {
      assertThat(shares[TODAY - age])
          .as("age %d", age)
          .isCloseTo(delay.share(age, 1), withinPercentage(3));
    }
  }

  @Test
  void duringAnOutageEachDayStandsWhereItDidBefore() {
    var delay = new ReportingDelay(4, 3);
    Feed feed = new Reported(1).late(Feed.daily(), 0, 56, day -> 5000, day -> delay);
    for (int day = 56; day <= TODAY; day++) {
      feed.add(day, day, 0);
    }
    double[] best = feed.close().last().curve().bestCounts();
    double[] shares = feed.last().curve().cleaned().shares();
    assertThat(shares[TODAY - 3]).isLessThan(0.01);
    assertThat(shares[TODAY - 10]).isCloseTo(delay.share(6, 1), within(0.06));
    assertThat(best[TODAY - 7]).isCloseTo(5000, withinPercentage(25));
    assertThat(Reported.rt(feed.last()).median()).isCloseTo(1, within(0.03));
  }

  @Test
  void theCatchUpAfterAnOutageLeavesTheUsualShares() {
    var delay = new ReportingDelay(4, 3);
    double[] shares = shares(delay, day -> day > TODAY - 6 ? TODAY : day);
    for (int age = 0; age < 15; age++) {
      assertThat(shares[TODAY - age]).isCloseTo(delay.share(age, 1), within(0.025));
    }
  }

  @Test
  void theHazardsFilterIsConjugateWithoutDrift() {
    var filter =
        new HazardKalmanFilter(
            new double[] {0, -1}, new double[] {1, 2}, 0.5, 0, new Drift(0, 0, 0, 0));
    double[] first = {1, 0};
    double[] second = {0, 1};

    double density = filter.observe(first, 0, 0, 1.5, 0.25, false);

    // θ = (0, −1) + (1, 2) · length, and length ~ N(0, 0.5) is seen as 1.5 with the variance 0.25.
    assertThat(density).isCloseTo(Math.exp(-1.5) / Math.sqrt(1.5 * Math.PI), within(1e-12));
    assertThat(filter.mean(second, 1, 1)).isCloseTo(1, within(1e-12));
    assertThat(filter.variance(second, 1, 1)).isCloseTo(4 / 6.0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0, 40, -3", "2, 9, -1", "5, 5, 0.5", "300, 1000, -2"})
  void aCellsNormalGivesTheBinomialsPosteriorMode(double late, double all, double mean) {
    double mode = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int point = -8000; point < 2500; point++) {
      double hazard = Math.exp(point / 1000.0);
      double log =
          late * Math.log(-Math.expm1(-hazard))
              - (all - late) * hazard
              - Math.pow(point / 1000.0 - mean, 2);
      mode = log > highest ? point / 1000.0 : mode;
      highest = Math.max(highest, log);
    }

    LateShare cell = LateShare.of(late, all, mean, 0.5, 6);

    assertThat(mean + 0.5 / (0.5 + cell.variance()) * (cell.value() - mean))
        .isCloseTo(mode, within(0.03));
  }
}
