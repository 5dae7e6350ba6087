package io.epistream.engine.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.Alert;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Notification;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rule on new cases, and the presets and diseases that go with it. */
class CasesRuleTest {
  private static final String RULE = "any-case";

  private final AlertTrial trial = new AlertTrial("measles", "");

  @Test
  void eachIntroductionAlertsOnceHoweverLateItsReport() {
    trial.add("Late", 60, 170, 1);
    trial.add("Twice", 60, 61, 1);
    trial.add("Twice", 244, 245, 1);
    IntStream.of(0, 11, 12, 13, 22, 24, 24, 29)
        .forEach(day -> trial.add("Cluster", day, day + 2, 1).setStrain("B3"));
    assertThat(trial.changes("Late", RULE)).containsExactly("firing 170");
    assertThat(trial.changes("Twice", RULE))
        .containsExactly("firing 61", "resolved 103", "firing 245");
    assertThat(trial.changes("Cluster", RULE)).containsExactly("firing 2");
    assertThat(trial.alerts("Twice", RULE))
        .extracting(Alert::getMessage)
        .startsWith(
            "There are new reports of measles in Twice: 1 case reported in the 42 days to 2016-03-04.",
            "The alert any-case of 2016-03-04 for measles in Twice has ended: 0 cases reported in the 42 days to 2016-04-15.");
  }

  @Test
  void aLateCaseCountsAmongDailyZeros() {
    trial.days("A", 200, day -> 0).add("A", 20, 100, 1);
    assertThat(trial.changes("A", RULE)).containsExactly("firing 100", "resolved 142");
  }

  @Test
  void aWithdrawnCaseEndsItsAlertAndHidesNoOther() {
    trial.add("A", 0, 0, 1);
    trial.add("A", 0, 3, -1);
    trial.add("A", 10, 10, 1);
    trial.add("A", 10, 100, -1);
    trial.add("A", 99, 100, 1);
    assertThat(trial.changes("A", RULE))
        .containsExactly("firing 0", "resolved 3", "firing 10", "resolved 52", "firing 100");
  }

  @ParameterizedTest
  @ValueSource(strings = {"case", "total"})
  void aCaseWhoseDateIsCorrectedIntoTheRulesDaysCountsOnce(String kind) {
    var two = new AlertTrial("measles", "rules: {two: {type: cases, above: 1}}");
    List<Notification> records =
        new ArrayList<>(List.of(two.add("A", 10, 100, 1), two.add("A", 98, 103, 1)));
    if (kind.equals("total")) {
      records.add(two.add("A", 10, 103, 0));
    }
    for (Notification record : records) {
      record.setKind(kind);
      record.setId(kind.equals("case") ? "one" : null);
    }
    two.add("A", 110, 110, 1);

    assertThat(two.changes("A", "two")).containsExactly("firing 110");
  }

  @Test
  void aCorrectionOfACaseThatHasRunOutIsNoNewCaseAndALateCaseCanBeWithdrawn() {
    for (Notification record :
        List.of(
            trial.add("A", 0, 0, 1),
            trial.add("A", 90, 100, 1),
            trial.add("B", 0, 100, 1),
            trial.add("B", 0, 105, 0))) {
      record.setKind("case");
      record.setId("one");
    }

    assertThat(trial.changes("A", RULE)).containsExactly("firing 0", "resolved 42");
    assertThat(trial.changes("B", RULE)).containsExactly("firing 100", "resolved 105");
  }

  @Test
  void oldCasesInALoadedHistoryAreNoNews() {
    IntStream.range(0, 200).forEach(day -> trial.add("A", day, 200, day == 30 ? 4 : 0));
    assertThat(trial.results(Alert.class)).isEmpty();
  }

  @Test
  void aDiseaseThatDoesNotSpreadHasCountRulesAndNoR0() {
    var food =
        new AlertTrial(
            "listeria", "diseases: {listeria: {model: none}}\nrules: {cases-above-50: {days: 7}}");
    food.days("A", 90, day -> day < 60 ? Math.max(1, 2 * (day - 40)) : 1);
    assertThat(food.results(Estimate.class))
        .allMatch(e -> e.getStatus().equals("no_transmission") && e.getR0() == null);
    assertThat(food.results(Alert.class)).hasSize(2);
    assertThat(food.changes("A", "cases-above-50")).containsExactly("firing 47", "resolved 65");
  }
}
