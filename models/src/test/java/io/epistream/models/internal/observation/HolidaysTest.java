package io.epistream.models.internal.observation;

import static io.epistream.models.internal.observation.Reported.from;
import static io.epistream.models.internal.observation.Reported.rt;
import static io.epistream.models.internal.observation.Reported.weekday;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.estimation.Feed;
import io.epistream.models.internal.forecasting.Forecaster;
import io.epistream.models.internal.forecasting.QuantileForecast;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import java.time.LocalDate;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** From Friday, day 67, to Monday 40% is reported, and the rest comes in the next three days. */
class HolidaysTest {
  private static final int FRIDAY = 67;
  private static final double[] EASTER = {0.4, 0.4, 0.4, 0.4, 1.8, 1.7, 1.5};
  private static final ReportingSettings KNOWN = holidays(FRIDAY, FRIDAY + 3);

  private static ReportingSettings holidays(int... days) {
    Set<LocalDate> dates =
        IntStream.of(days).mapToObj(Feed.START::plusDays).collect(Collectors.toSet());
    return new ReportingSettings(null, dates::contains);
  }

  private static Feed easter(
      ReportingSettings settings, long seed, int end, IntToDoubleFunction level) {
    var reported = new Reported(seed);
    return Reported.feed(settings)
        .counts(
            0,
            end,
            day ->
                reported.noisy(
                    level.applyAsDouble(day)
                        * weekday(day)
                        * (day >= FRIDAY && day < FRIDAY + 7 ? EASTER[day - FRIDAY] : 1)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aKnownHolidayIsNeitherAFallNorGrowth(long seed) {
    Feed feed = easter(KNOWN, seed, FRIDAY + 8, day -> 200);
    assertThat(from(feed, FRIDAY))
        .allSatisfy(day -> assertThat(rt(day).median()).isCloseTo(1, within(0.08)));
    assertThat(from(feed, FRIDAY).get(1).curve().doubt()).hasValue(PeriodFlag.HOLIDAY);
    assertThat(feed.last().curve().recentFlags()).contains(PeriodFlag.HOLIDAY, PeriodFlag.REBOUND);
    assertThat(feed.alerts).noneMatch(alert -> alert.asOf().isAfter(Feed.START.plusDays(FRIDAY)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theEndOfAnUnknownDipIsNoGrowth(long seed) {
    Feed feed = easter(ReportingSettings.UNKNOWN, seed, FRIDAY + 10, day -> 200);
    assertThat(from(feed, FRIDAY).get(1).curve().doubt()).hasValue(PeriodFlag.SUDDEN_DROP);
    assertThat(from(feed, FRIDAY + 4))
        .allSatisfy(day -> assertThat(rt(day).median()).isCloseTo(1, within(0.08)));
    assertThat(feed.flags()).contains(PeriodFlag.DIP, PeriodFlag.REBOUND);
    assertThat(feed.alerts).noneMatch(alert -> alert.asOf().isAfter(Feed.START.plusDays(FRIDAY)));
  }

  @Test
  void aHolidayInAFallIsNoGrowth() {
    Feed feed =
        easter(ReportingSettings.UNKNOWN, 1, FRIDAY + 14, day -> 2e5 * Math.exp(-0.035 * day));
    assertThat(from(feed, 21)).allSatisfy(day -> assertThat(rt(day).median()).isLessThan(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTrueSurgeJustAfterAHolidayIsSeen(boolean known) {
    Feed feed =
        easter(
            known ? KNOWN : ReportingSettings.UNKNOWN,
            1,
            FRIDAY + 10,
            day -> 200 * Math.exp(0.15 * Math.max(0, day - FRIDAY - 2)));
    assertThat(rt(feed.last()).lower()).isGreaterThan(1);
    assertThat(rt(feed.last()).median()).isGreaterThan(1.5);
    assertThat(feed.changes()).singleElement().asString().startsWith("firing");
  }

  private static Feed collapse(ReportingSettings settings) {
    var reported = new Reported(1);
    return Reported.feed(settings)
        .counts(
            0,
            FRIDAY + 10,
            day -> reported.noisy(day < FRIDAY ? 500 : 250 * Math.exp(-0.12 * (day - FRIDAY))));
  }

  @Test
  void aTrueCollapseIsSeenWithinAWeek() {
    Feed feed = collapse(ReportingSettings.UNKNOWN);
    assertThat(from(feed, FRIDAY + 6))
        .allSatisfy(day -> assertThat(rt(day).upper()).isLessThan(0.9));
    assertThat(feed.last().curve().doubt()).isEmpty();
  }

  @Test
  void aTrueCollapseThatBeginsOnAHolidayIsSeenOrInDoubt() {
    assertThat(from(collapse(KNOWN), FRIDAY + 6))
        .allMatch(day -> rt(day).lower() < 0.7)
        .allMatch(day -> rt(day).upper() < 0.9 || day.curve().doubt().isPresent());
  }

  @Test
  void aPlateauAfterAStepUpIsNoDipInARisingTrend() {
    var reported = new Reported(1);
    Feed feed =
        Feed.daily()
            .counts(
                0,
                56,
                day ->
                    reported.noisy(
                        day < 40 ? 6000 : day < 42 ? 45_000 : day < 55 ? 30_000 : 800_000));
    assertThat(feed.last().curve().doubt()).hasValue(PeriodFlag.BACKLOG);
    assertThat(rt(feed.last()).median()).isLessThan(1.3);
  }

  @Test
  void aWeeklyDipAndItsEndAreNoGrowth() {
    var reported = new Reported(1);
    Feed feed =
        Feed.of(Feed.WEEKLY, Community.UNKNOWN)
            .counts(0, 34, week -> reported.noisy(week == 30 || week == 31 ? 300 : 1000));
    assertThat(from(feed, 32 * 7))
        .allSatisfy(week -> assertThat(rt(week).median()).isCloseTo(1, within(0.08)));
    assertThat(feed.flags()).contains(PeriodFlag.DIP);
  }

  @Test
  void aComingHolidayIsForecastAsTheLastOnesWent() {
    var reported = new Reported(1);
    Feed feed =
        Reported.feed(holidays(30, 44, 65))
            .counts(0, 63, day -> reported.count(day == 30 || day == 44 ? 300 : 1000));
    double[][] quantiles =
        new Forecaster(Forecaster.MEMBERS)
            .forecast(null, feed.last().curve(), Feed.START.plusDays(62), false, 1)
            .forecasts()
            .get(0)
            .quantiles();
    int median = QuantileForecast.LEVELS.indexOf(0.5);
    assertThat(quantiles[1][median]).isCloseTo(1000, within(100.0));
    assertThat(quantiles[2][median]).isBetween(250.0, 450.0);
    assertThat(quantiles[9][median]).isCloseTo(1000, within(150.0));
  }
}
