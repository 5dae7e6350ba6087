package io.epistream.engine.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.Alert;
import io.epistream.schemas.Estimate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Growth alerts answer growth, and not immunity or accidents of reporting. */
class GrowthAlertsTest {
  private static final String RULE = "r0-above-1";
  private static final double[] WEEKDAYS = {0.7, 1.1, 1.1, 1.1, 1.1, 1.1, 0.8};
  private static final String MEASLES =
      "diseases: {measles: {gaps: zero, generation-interval: {mean: 12, sd: 3}}}";

  /** Days 61 to 64 report 40%, and the next three days bring the rest. */
  private static double easter(int day) {
    double usual = WEEKDAYS[day % 7];
    if (day < 61 || day > 67) {
      return usual;
    }
    return day < 65 ? 0.4 * usual : usual + 0.74;
  }

  private static double outbreak(int day) {
    return 2 * Math.exp(0.09 * Math.max(0, day - 7));
  }

  @Test
  void aHolidayInAFallIsNoGrowth() {
    var trial = new AlertTrial("covid", "");
    trial.days(
        "A",
        84,
        day ->
            2e5
                * Math.exp(-0.035 * day)
                * WEEKDAYS[day % 7]
                * (day == 71 ? 0.45 : day == 72 ? 1.3 : 1));
    assertThat(trial.results(Alert.class)).isEmpty();
  }

  @Test
  void aRiseThatRepaysADipIsNoGrowthButASurgeAfterItIs() {
    var trial = new AlertTrial("covid", "");
    for (int i = 0; i < 10; i++) {
      trial.days("level" + i, 80, day -> trial.noisy(200 * easter(day)));
      trial.days(
          "surge" + i,
          80,
          day -> trial.noisy(200 * easter(day) * Math.exp(0.09 * Math.max(0, day - 64))));
    }
    Function<String, Long> alerted =
        arm ->
            IntStream.range(0, 10)
                .filter(
                    i ->
                        trial.alerts(arm + i, RULE).stream()
                            .anyMatch(
                                a ->
                                    a.getState().equals("firing")
                                        && AlertTrial.day(a) > 60
                                        && AlertTrial.day(a) < 75))
                .count();
    assertThat(alerted.apply("level")).isLessThanOrEqualTo(1);
    assertThat(alerted.apply("surge")).isEqualTo(10);
  }

  @Test
  void aWeeklyCountThatReturnsFromADipIsNoGrowth() {
    var trial = new AlertTrial("flu", "");
    trial.weeks("A", 40, week -> week == 30 || week == 31 ? 500 : 1000);
    assertThat(trial.results(Alert.class)).isEmpty();
  }

  @Test
  void levelEndemicDengueAlertsOnlyIfGrowthIsNotRequired() {
    var trial =
        new AlertTrial(
            "dengue",
            """
            diseases: {dengue: {reporting-fraction: 0.1}}
            locations: {A: {population: 553038}}
            rules: {plain: {type: r0, above: 1, require-growth: false}}
            """);
    trial.weeks("A", 312, week -> trial.noisy(100));
    assertThat(trial.inAlarm("A", RULE, 0, 312)).isLessThan(0.05);
    assertThat(trial.inAlarm("A", "plain", 0, 312)).isGreaterThan(0.5);
    assertThat(trial.alerts("A", "plain").get(0).getMessage())
        .startsWith("The R0 of dengue in A is probably above 1: R0 is 1.");
  }

  @Test
  void noAlertBeginsPastThePeak() {
    var trial = new AlertTrial("measles", MEASLES);
    int[][] reports = {{0, 2}, {2, 3}, {9, 45}, {16, 22}, {23, 16}, {30, 9}};
    Stream.of(reports).forEach(report -> trial.add("A", report[0], report[0], report[1]));
    // A file's reader adds the zeros between the counts.
    trial.days("B", 31, day -> Stream.of(reports).mapToInt(r -> r[0] == day ? r[1] : 0).sum());
    assertThat(trial.results(Estimate.class)).anyMatch(estimate -> estimate.getR0() != null);
    assertThat(trial.results(Alert.class))
        .noneMatch(alert -> alert.getSince().isAfter(AlertTrial.START.plusDays(9)));
  }

  @Test
  void anOutbreakThatEndsInZerosResolves() {
    var trial =
        new AlertTrial("measles", MEASLES).days("A", 120, day -> day < 30 ? outbreak(day) : 0);
    assertThat(trial.alerts("A", RULE))
        .extracting(Alert::getState)
        .containsExactly("firing", "resolved");
    assertThat(AlertTrial.day(trial.alerts("A", RULE).get(1))).isBetween(32, 60);
    assertThat(trial.alerts("A", RULE).get(0).getMessage())
        .startsWith("Cases of measles in A are probably growing: R0 is ");
  }

  @ParameterizedTest
  @CsvSource({"zero, true", "missing, false"})
  void silenceEndsAnOutbreakOnlyWhereGapsAreZeros(String gaps, boolean ends) {
    var trial =
        new AlertTrial("measles", MEASLES.replace("zero", gaps))
            .days("A", 30, GrowthAlertsTest::outbreak);
    trial.add("A", 200, 200, 1);
    assertThat(trial.changes("A", RULE).get(0)).startsWith("firing");
    assertThat(trial.changes("A", RULE).contains("resolved 57")).isEqualTo(ends);
  }

  @Test
  void aWaveWhoseR0LiesNearAThresholdDoesNotFlap() {
    var trial = new AlertTrial("measles", MEASLES);
    for (int i = 0; i < 10; i++) {
      trial.days("p" + i, 110, day -> trial.noisy(3 * Math.exp(0.04 * Math.max(0, day - 40))));
    }
    int ended = 0;
    int returned = 0;
    for (int i = 0; i < 10; i++) {
      List<Alert> changes = trial.alerts("p" + i, "r0-above-1.5");
      ended += changes.size() / 2;
      for (int next = 2; next < changes.size(); next += 2) {
        returned +=
            AlertTrial.day(changes.get(next)) - AlertTrial.day(changes.get(next - 1)) <= 14 ? 1 : 0;
      }
    }
    assertThat(ended).isPositive();
    assertThat(returned).isLessThanOrEqualTo(1);
  }

  @Test
  void anAlertOutlastsAHolidayInItsWave() {
    var trial = new AlertTrial("covid", "");
    trial.days("A", 85, day -> 100 * Math.exp(0.04 * Math.max(0, day - 30)) * easter(day));
    assertThat(trial.changes("A", RULE)).singleElement().asString().startsWith("firing");
  }
}
