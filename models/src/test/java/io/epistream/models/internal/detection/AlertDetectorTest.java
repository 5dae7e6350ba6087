package io.epistream.models.internal.detection;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.detection.AlertCondition.Aberration;
import io.epistream.models.internal.detection.AlertCondition.Incidence;
import io.epistream.models.internal.detection.AlertCondition.Measure;
import io.epistream.models.internal.detection.AlertCondition.ReproductionNumber;
import io.epistream.models.internal.detection.baseline.EndemicChannel;
import io.epistream.models.internal.estimation.Feed;
import io.epistream.models.internal.series.Cadence;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertDetectorTest {
  private static final AlertRule STALE =
      new AlertRule("stale", "info", new AlertCondition.Stale(5), 1, 1);

  /** Level for 30 days, growing for 30, then falling. */
  private static double wave(int day) {
    return 100 * Math.exp(0.08 * Math.max(0, 30 - Math.abs(day - 60)));
  }

  private static AlertRule rule(AlertCondition condition, int fireAfter) {
    return new AlertRule("mine", "critical", condition, fireAfter, 2);
  }

  private static int day(AlertChange change) {
    return (int) (change.asOf().toEpochDay() - Feed.START.toEpochDay());
  }

  @Test
  void aWaveFiresOnceAndResolvesOnceWithItsFigures() {
    Feed feed = Feed.daily().counts(0, 120, AlertDetectorTest::wave);
    assertThat(feed.alerts).hasSize(2);
    assertThat(day(feed.alerts.get(0))).isBetween(31, 36);
    assertThat(day(feed.alerts.get(1))).isBetween(61, 68);
    assertThat(feed.alerts.get(1).since()).isEqualTo(feed.alerts.get(0).asOf());
    Evidence evidence = feed.alerts.get(0).evidence();
    assertThat(evidence.reason()).isEqualTo("growth");
    assertThat(evidence.figures().get("r")).isBetween(1.03, 1.6);
    assertThat(evidence.figures().get("doubling_days")).isBetween(7.0, 100.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
  void aYoungSeriesAlertsOnGrowthAndNotOnItsWeekdayRhythm(int start) {
    double[] week = {49, 40, 51, 50, 51, 25, 29};

    assertThat(Feed.daily().counts(start, start + 28, day -> week[day % 7]).alerts).isEmpty();
    assertThat(Feed.daily().counts(start, start + 28, day -> 20 * week[day % 7]).alerts).isEmpty();
    Feed growing =
        Feed.daily().counts(start, start + 14, day -> week[day % 7] * Math.exp(0.12 * day));
    assertThat(day(growing.alerts.get(0)) - start).isBetween(6, 13);
  }

  @Test
  void aRiseBeyondAnyWeekdayRhythmAlertsInTheFirstWeek() {
    assertThat(Feed.daily().counts(0, 7, day -> 10 * Math.exp(0.35 * day)).changes())
        .containsExactly("firing 6");
  }

  @Test
  void persistenceAndAFloorOnCasesHoldAnAlertBack() {
    int prompt = day(Feed.daily().counts(0, 60, AlertDetectorTest::wave).alerts.get(0));
    Feed patient = Feed.daily().watching(rule(Feed.ABOVE_ONE.condition(), 3));
    assertThat(patient.counts(0, 60, AlertDetectorTest::wave).changes())
        .containsExactly("firing " + (prompt + 2));
    Feed floored =
        Feed.daily().watching(rule(new ReproductionNumber(Measure.R0, 1, 0.9, 0.7, 1e5, true), 1));
    assertThat(floored.counts(0, 60, AlertDetectorTest::wave).alerts).isEmpty();
  }

  @Test
  void levelCasesAmongTheImmuneAlertOnlyOnR0ThatNeedsNoGrowth() {
    var onR0 =
        new AlertRule(
            "r0", "info", new ReproductionNumber(Measure.R0, 1, 0.9, 0.7, 20, false), 1, 2);
    AlertRule onRt = rule(new ReproductionNumber(Measure.RT, 1, 0.9, 0.7, 20, false), 1);
    Feed feed = Feed.of(Cadence.DAILY, Community.of(2e5)).watching(Feed.ABOVE_ONE, onR0, onRt);
    assertThat(feed.counts(0, 60, day -> 1000).alerts)
        .extracting(AlertChange::rule)
        .containsExactly("r0");
  }

  @Test
  void silenceFiresStaleAndResolvesNothing() {
    Feed feed = Feed.daily().watching(Feed.ABOVE_ONE, STALE).counts(0, 50, AlertDetectorTest::wave);
    assertThat(feed.silenceUntil(53).changes()).hasSize(1);
    assertThat(feed.silenceUntil(200).changes()).hasSize(2).endsWith("firing 54");
    feed.counts(201, 204, day -> 5);
    assertThat(feed.changes()).hasSize(3).endsWith("resolved 201");
    assertThat(feed.alerts.get(2).rule()).isEqualTo("stale");
  }

  @Test
  void aProvisionalAlertThatTheDayDoesNotConfirmIsWithdrawn() {
    Feed feed =
        Feed.of(Cadence.DAILY, Community.of(1e5)).watching(rule(new Incidence(100, 7, 5, 0.9), 1));
    feed.counts(0, 20, day -> 10).add(20, 20, 500).provisional();
    assertThat(feed.changes()).containsExactly("firing 20");
    feed.add(20, 20, -490).close();
    assertThat(feed.changes()).containsExactly("firing 20", "resolved 20");
    assertThat(feed.alerts.get(1).revised()).isTrue();
  }

  @Test
  void incidenceHasABandBetweenFiringAndResolving() {
    Feed feed =
        Feed.of(Feed.WEEKLY, Community.of(2e5)).watching(rule(new Incidence(50, 7, 5, 0.9), 1));
    double[] weeks = {90, 100, 101, 95, 95, 95, 80, 80};
    feed.counts(0, weeks.length, week -> weeks[week]);
    assertThat(feed.changes()).containsExactly("firing 20", "resolved 55");
    assertThat(feed.alerts.get(0).evidence().figures()).containsEntry("rate", 50.5);
  }

  @Test
  void theEndemicChannelComparesWeek53WithTheTurnOfEarlierYears() {
    LocalDate week53 = LocalDate.of(2027, 1, 3);
    assertThat(week53.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)).isEqualTo(53);
    int last = Feed.WEEKLY.periodOf(week53) - Feed.WEEKLY.periodOf(Feed.START);
    Feed feed =
        Feed.of(Feed.WEEKLY, Community.UNKNOWN)
            .watching(
                rule(new Aberration(new EndemicChannel(75, 5, 0, false, Set.of()), 5, 0.9), 1));
    // Summers are ten times as high, and every year is a little lower than the one before.
    feed.counts(200, last, week -> (Math.abs(week % 52.18 - 26) < 10 ? 10 : 1) * (600 - week));
    feed.alerts.clear();
    assertThat(feed.counts(last, last + 1, week -> 500).alerts).hasSize(1);
    assertThat(feed.alerts.get(0).asOf()).isEqualTo(week53);
    assertThat(feed.alerts.get(0).threshold()).isEqualTo(600 - (last - 209));
  }

  @Test
  void anAlertWhoseRuleIsRemovedIsClosed() {
    Feed feed =
        Feed.daily()
            .counts(0, 50, AlertDetectorTest::wave)
            .watching()
            .counts(50, 51, AlertDetectorTest::wave);
    assertThat(feed.changes()).endsWith("resolved 50");
  }
}
