package io.epistream.engine.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.Alert;
import io.epistream.schemas.Series;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The endemic channel, Farrington and EARS, as rules. */
class UnusualWeeksTest {
  private static double usual(int week) {
    return 60 + 45 * Math.cos(2 * Math.PI * (week * 7 / 365.25 - 0.5));
  }

  /** Three of seven years are epidemic; then weeks 384 to 395 have twice the usual cases. */
  private static double doubled(int week) {
    return usual(week)
        * (Set.of(1, 3, 6).contains(week / 52) ? 5 : 1)
        * (week >= 384 && week < 396 ? 2 : 1);
  }

  @Test
  void aNormalYearIsSeldomInAlarm() {
    var trial = new AlertTrial("dengue", "rules: {endemic-channel: {}, farrington: {}}");
    trial.weeks("A", 520, week -> trial.noisy(usual(week)));
    assertThat(trial.inAlarm("A", "endemic-channel", 364, 520)).isLessThan(0.3);
    assertThat(trial.inAlarm("A", "farrington", 364, 520)).isLessThan(0.1);
  }

  @Test
  void epidemicYearsAreLeftOutByDetectionOrByASetting() {
    var trial =
        new AlertTrial(
            "dengue",
            """
            rules:
              endemic-channel: {}
              blind: {type: endemic-channel, detect-epidemics: false}
              told: {type: endemic-channel, detect-epidemics: false, exclude-years: [2017, 2019, 2022]}
              farrington: {exclude-years: [2019, 2022]}
            """);
    trial.weeks("A", 400, week -> trial.noisy(doubled(week)));
    assertThat(trial.inAlarm("A", "blind", 384, 396)).isZero();
    for (String rule : List.of("endemic-channel", "told", "farrington")) {
      assertThat(trial.inAlarm("A", rule, 384, 396)).as(rule).isGreaterThan(0.8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"endemic-channel", "farrington", "ears-c2"})
  void moreTestsAreNoOutbreak(String rule) {
    var trial = new AlertTrial("dengue", "rules: {%s: {}}".formatted(rule));
    for (int week = 0; week < 225; week++) {
      int day = AlertTrial.end(week);
      int factor = week < 220 ? 1 : 3;
      int cases = factor * (week < 218 ? 100 + week % 5 : 100);
      trial.add("tested", day, day, cases).setDenominator(1000L * factor);
      trial.add("spreading", day, day, cases).setDenominator(1000L);
    }
    assertThat(trial.inAlarm("tested", rule, 220, 225)).isZero();
    assertThat(trial.changes("spreading", rule)).contains("firing " + AlertTrial.end(220));
  }

  @Test
  void lateReportsCanMakeAnEarlierWeekUnusual() {
    var trial = new AlertTrial("flu", "rules: {ears: {}}").weeks("A", 30, week -> 20 + week % 3);
    trial.add("A", AlertTrial.end(24), AlertTrial.end(25), 40);
    assertThat(trial.changes("A", "ears"))
        .containsExactly("firing " + AlertTrial.end(25), "resolved " + AlertTrial.end(27));
    assertThat(trial.alerts("A", "ears").get(0).getMessage())
        .isEqualTo(
            "Cases of flu in A have risen above their recent level: 60 cases in the 7 days to 2016-06-25, against a threshold of 23.9 (EARS, on 7 earlier periods).");
  }

  @Test
  void thePageShowsTheThresholdThatTheRuleUsed() {
    var trial = new AlertTrial("dengue", "rules: {farrington: {}}");
    trial.weeks("A", 240, week -> trial.noisy(usual(week)) * (week == 239 ? 4 : 1));
    List<Series> curves = trial.results(Series.class);
    List<Alert> alerts = trial.alerts("A", "farrington");
    UsualRange range = UsualRange.of(trial.settings, curves.get(curves.size() - 1)).get(0);
    assertThat(range.upper())
        .startsWith((Double) null)
        .endsWith(alerts.get(alerts.size() - 1).getThreshold());
  }
}
