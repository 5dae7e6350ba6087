package io.epistream.models.internal.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.models.internal.estimation.Feed;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Daily feeds that send most of their cases in batches. */
class BatchesTest {
  private final Reported random = new Reported(1);

  @Test
  void aWeeklyBatchIsSpreadWithTheTrickleBeforeIt() {
    Feed feed =
        batched(73, day -> 10 * Reported.growing(day), day -> day < 28 || day % 7 == 2, 0.15);

    double week = 0;
    for (int day = 66; day < 73; day++) {
      week += 10 * Reported.growing(day) / 7;
    }
    for (double count : lastCleaned(feed, 7)) {
      assertThat(count).isCloseTo(week, withinPercentage(10));
    }
    assertThat(feed.r0()).isCloseTo(Reported.GROWING_RT, within(0.06));
    assertThat(feed.last().curve().recentFlags())
        .containsOnly(PeriodFlag.TRICKLE, PeriodFlag.UNREPORTED, PeriodFlag.CATCH_UP);
  }

  @Test
  void theTrickleAfterABatchIsNoFall() {
    Feed feed = batched(69, day -> 1000, day -> day < 24 || day % 7 == 2, 0.15);

    assertThat(feed.r0()).isCloseTo(1, within(0.05));
    assertThat(feed.last().curve().doubt()).contains(PeriodFlag.TRICKLE);
    assertThat(feed.changes()).isEmpty();
  }

  @Test
  void threeBatchesAWeekWithStrayCasesBetweenThemAreLevel() {
    Feed feed = batched(68, day -> 1000, day -> day % 7 % 2 == 0 && day % 7 < 6, 0.03);

    for (double count : lastCleaned(feed, 14)) {
      assertThat(count).isCloseTo(1000, withinPercentage(20));
    }
  }

  @Test
  void batchesOnNoFixedDaysCoverTheDaysBeforeThem() {
    Feed feed = batched(71, day -> 30, day -> day % 5 == 0 || day % 13 == 0, 0);

    assertThat(Arrays.stream(lastCleaned(feed, 28)).average().orElseThrow())
        .isCloseTo(30, withinPercentage(10));
  }

  @Test
  void aFeedThatTurnsDailyAgainIsFollowedWithinAWeek() {
    Feed feed = batched(66, day -> 1000, day -> day % 7 == 2 || day > 58, 0.15);

    for (double count : lastCleaned(feed, 7)) {
      assertThat(count).isCloseTo(1000, withinPercentage(25));
    }
  }

  @Test
  void aBatchThatIsTakenBackLeavesNoWeekOfTrickle() {
    double[] week = {5000, 500, 0, 0, 0, 0, 0};
    Feed feed =
        Feed.daily()
            .counts(0, 59, day -> day == 58 ? -5200 : week[day % 7] * (day == 57 ? 1.5 : 1));

    assertThat(Arrays.stream(lastCleaned(feed, 14)).filter(Double::isFinite).min().orElseThrow())
        .isGreaterThan(500);
  }

  @Test
  void aNearlyEmptySundayKeepsItsFactorAmidNoisyWeekdays() {
    double[] levels = new double[28];
    double[] noise = {1.5, 0.6, 1.2, 0.5, 1.3};
    Arrays.setAll(levels, day -> (day % 7 == 6 ? 20 : 230) * noise[day % 5]);

    assertThat(sundayFactor(levels)).isBetween(0.05, 0.4);
  }

  @Test
  void aWeekdayThatIsEmptyByChanceIsStillShrunk() {
    double[] levels = {1, 0, 2, 1, 0, 1, 0, 2, 1, 0, 1, 2, 1, 0, 0, 2, 1, 3, 1, 0, 0, 1, 1, 0, 2};

    assertThat(sundayFactor(levels)).isGreaterThan(0.4);
  }

  /** Sends all that is waiting on a batch's day, and up to a share of the day's cases on others. */
  private Feed batched(int days, IntToDoubleFunction cases, IntPredicate batch, double trickle) {
    double[] sent = new double[days];
    double waiting = 0;
    for (int day = 0; day < days; day++) {
      double today = random.noisy(cases.applyAsDouble(day));
      waiting += today;
      sent[day] = batch.test(day) ? waiting : Math.rint(today * trickle * (day * day % 5) / 4);
      waiting -= sent[day];
    }
    return Feed.daily().counts(0, days, day -> sent[day]);
  }

  private static double sundayFactor(double[] counts) {
    Feed feed = Feed.daily().counts(0, counts.length, day -> counts[day]);
    return feed.last().curve().cleaned().factors()[13];
  }

  private static double[] lastCleaned(Feed feed, int days) {
    double[] counts = feed.last().curve().cleaned().counts();
    return Arrays.copyOfRange(counts, counts.length - days, counts.length);
  }
}
