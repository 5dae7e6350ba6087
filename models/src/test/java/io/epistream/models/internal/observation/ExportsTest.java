package io.epistream.models.internal.observation;

import static io.epistream.models.internal.observation.Reported.GROWING_RT;
import static io.epistream.models.internal.observation.Reported.from;
import static io.epistream.models.internal.observation.Reported.growing;
import static io.epistream.models.internal.observation.Reported.rt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.estimation.Feed;
import io.epistream.models.internal.estimation.SeriesEstimate;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data that are cut at an end, whose delays change, or whose past is rewritten. */
class ExportsTest {
  private static final ReportingDelay FIVE_DAYS = new ReportingDelay(5, 3);
  private static final ReportingDelay THREE_DAYS = new ReportingDelay(3, 2);

  /** An export by onset on day 60; its days from {@code together} on are reported on that day. */
  private static Feed export(ReportingDelay given, long seed, int together) {
    var reported = new Reported(seed);
    Feed feed = Reported.feed(new ReportingSettings(given, ReportingSettings.NO_HOLIDAYS));
    for (int day = 0; day <= 60; day++) {
      feed.add(
          day,
          day < together ? day : 60,
          reported.count(growing(day) * FIVE_DAYS.share(60 - day, 1)));
    }
    return feed.close();
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 47", "3, 60"})
  void aFirstExportByOnsetIsNoFall(long seed, int together) {
    SeriesEstimate last = export(null, seed, together).last();
    assertThat(last.transmission().rt().probabilityAbove(1)).isGreaterThan(0.25);
    assertThat(last.curve().doubt()).hasValue(PeriodFlag.UNFINISHED);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 47", "3, 60"})
  void aGivenDelayCompletesTheTailAndLeavesTheHistory(long seed, int together) {
    Feed feed = export(FIVE_DAYS, seed, together);
    assertThat(rt(feed.last()).median()).isCloseTo(GROWING_RT, within(0.08));
    assertThat(feed.last().curve().bestCounts()[58] / growing(58)).isCloseTo(1, within(0.15));
    assertThat(feed.days.subList(0, Math.min(45, together)))
        .allMatch(day -> day.all().curve().nowcast().isEmpty());
  }

  @Test
  void aGivenDelayLeavesALoadThatIsPlainlyComplete() {
    Feed feed = Reported.feed(new ReportingSettings(FIVE_DAYS, ReportingSettings.NO_HOLIDAYS));
    IntStream.range(0, 60).forEach(day -> feed.add(day, 59, growing(day)));
    assertThat(rt(feed.close().last()).median()).isCloseTo(GROWING_RT, within(0.02));
  }

  @Test
  void aGivenDelayIsThePriorOfTheFirstReports() {
    Feed feed =
        new Reported(1)
            .late(export(FIVE_DAYS, 1, 47), 61, 66, Reported::growing, day -> FIVE_DAYS)
            .close();
    assertThat(from(feed, 61))
        .allSatisfy(day -> assertThat(rt(day).median()).isCloseTo(GROWING_RT, within(0.1)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void anExportByYearOfNotificationDoesNotBeginWithAnEpidemic(long seed) {
    var delay = new ReportingDelay(7, 5);
    Feed feed =
        new Reported(seed)
            .late(Feed.of(Feed.WEEKLY, Community.UNKNOWN), 30, 100, day -> 8, day -> delay)
            .close();
    assertThat(feed.flags()).contains(PeriodFlag.BEFORE_START);
    assertThat(feed.last().status()).isEqualTo(SeriesEstimate.OK);
    assertThat(from(feed, 32))
        .allMatch(day -> day.transmission() == null || rt(day).median() < 1.5)
        .allMatch(day -> day.curve().nowcast().stream().noneMatch(count -> count.median() > 200));
  }

  @Test
  void aWholePastFollowedByLateReportsIsNotCut() {
    Feed feed =
        new Reported(1)
            .late(export(null, 1, 0), 61, 70, Reported::growing, day -> FIVE_DAYS)
            .close();
    assertThat(feed.flags()).doesNotContain(PeriodFlag.BEFORE_START);
  }

  @Test
  void aPartialFirstWeekIsNoGrowth() {
    Feed feed = Feed.of(Feed.WEEKLY, Community.UNKNOWN).counts(0, 5, week -> week == 0 ? 20 : 300);
    assertThat(feed.days)
        .allMatch(week -> week.all().transmission() == null || rt(week.all()).median() < 1.1);
    assertThat(feed.flags()).containsExactly(PeriodFlag.BEFORE_START);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void delaysThatLengthenAreDoubtAndNoFall(long seed) {
    IntFunction<ReportingDelay> delays =
        day -> {
          double mean = 1.5 + 0.3 * Math.max(0, Math.min(10, day - 45));
          return new ReportingDelay(mean, 0.7 * mean);
        };
    Feed feed = new Reported(seed).late(Feed.daily(), 0, 70, Reported::growing, delays).close();
    assertThat(from(feed, 45))
        .allMatch(day -> rt(day).upper() > 1)
        .anyMatch(day -> day.curve().recentFlags().contains(PeriodFlag.DELAY_CHANGE));
    assertThat(rt(feed.last()).median()).isCloseTo(GROWING_RT, within(0.12));
  }

  @Test
  void aTrueCollapseIsSeenThroughDelays() {
    Feed feed =
        new Reported(1)
            .late(
                Feed.daily(),
                0,
                60,
                day -> day < 50 ? 400 : 200 * Math.exp(-0.12 * (day - 50)),
                day -> THREE_DAYS)
            .close();
    assertThat(from(feed, 57)).allSatisfy(day -> assertThat(rt(day).upper()).isLessThan(0.9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.43, 0.05, -0.2})
  void restatedHistoryIsNoDelay(double share) {
    var reported = new Reported(1);
    Feed feed = reported.late(Feed.daily(), 0, 60, day -> 300, day -> THREE_DAYS);
    for (int day = 0; day < 60; day++) {
      feed.add(day, 60, share * 300 * THREE_DAYS.share(59 - day, 1));
    }
    reported.late(feed, 60, 72, day -> 300 * (1 + share), day -> THREE_DAYS).close();
    assertThat(from(feed, 60))
        .allSatisfy(day -> assertThat(rt(day).median()).isCloseTo(1, within(0.08)));
    assertThat(feed.flags()).contains(PeriodFlag.RESTATED);
  }

  @Test
  void aNowcastThatNoEpidemicCouldGiveIsAStatus() {
    Feed feed = Feed.daily();
    for (int day = 0; day < 30; day++) {
      feed.add(Math.max(0, day - 1), day, day == 0 ? 0 : 1000).add(day, day, 25);
    }
    feed.add(29, 30, 1000).add(30, 30, 900).close();
    assertThat(feed.last().curve().bestCounts()[30]).isLessThan(5000);

    feed.add(30, 31, 36_000).add(31, 31, 40_000).close();
    assertThat(feed.last().status()).isEqualTo(SeriesEstimate.IMPLAUSIBLE_NOWCAST);
    assertThat(feed.last().curve().bestCounts()[31]).isNaN();
    assertThat(feed.last().curve().cleaned().counts()[31]).isNaN();
    assertThat(feed.last().curve().projection()).isEmpty();
  }
}
