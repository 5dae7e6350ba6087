package io.epistream.models.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.ledger.Entry;
import io.epistream.models.internal.ledger.LedgerMeasure;
import io.epistream.models.internal.observation.ReportingSettings;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Interval;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What real feeds do. Day 0 is a Monday. */
class SituationsTest {
  private static final double GROWTH = 0.05;

  /** The R0 that makes cases grow at that rate: one day plus a gamma of mean 4 and sd 2.5. */
  private static final double GROWING_R0 = Math.exp(GROWTH) * Math.pow(1 + GROWTH * 1.5625, 2.56);

  private static double growing(int day) {
    return 100 * Math.exp(GROWTH * day);
  }

  /** The noise is bounded, so that any alert comes from the situation and not from chance. */
  private static IntToDoubleFunction around(double mean) {
    Random random = new Random(1);
    return day -> mean + Math.sqrt(mean) * random.nextDouble(-1, 1);
  }

  @Test
  void zerosAndStrayCasesHaveAStatusAndNoR0() {
    for (Feed feed :
        List.of(
            Feed.daily().counts(0, 90, day -> 0),
            Feed.daily().counts(0, 90, day -> day % 11 == 0 ? 1 + day % 3 : 0),
            Feed.of(Feed.WEEKLY, Community.UNKNOWN).counts(0, 60, week -> week % 3))) {
      assertThat(feed.last().status()).isEqualTo(SeriesEstimate.TOO_FEW_CASES);
      assertThat(feed.days).allMatch(day -> day.all().transmission() == null);
      assertThat(feed.flags()).isEmpty();
      assertThat(feed.alerts).isEmpty();
    }
  }

  @Test
  void aVeryShortSeriesHasNoR0() {
    Feed feed = Feed.daily().counts(0, 6, day -> 100 << day);
    assertThat(feed.days).allMatch(day -> day.all().status().equals(SeriesEstimate.TOO_SHORT));
  }

  @Test
  void aCurveWithNoCountIsTooShort() {
    var series = new SeriesReport("", Curve.of(Cadence.DAILY, Feed.START, Double.NaN), List.of());
    var report = new Report("flu", "Lima", Feed.START, Report.Phase.CLOSED, List.of(series));
    var settings = EstimatorSettings.of(Cadence.DAILY, Feed.FIVE_DAYS, Community.UNKNOWN);
    assertThat(new Estimator(settings).update(null, report).estimates().get(0).status())
        .isEqualTo(SeriesEstimate.TOO_SHORT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 100, 5e6})
  void aConstantSeriesIsNotChanging(double cases) {
    for (Cadence cadence : List.of(Cadence.DAILY, Feed.WEEKLY)) {
      Feed feed = Feed.of(cadence, Community.UNKNOWN).counts(0, 60, i -> cases * cadence.days());
      assertThat(feed.r0()).isCloseTo(1, within(cases < 10 ? 0.02 : 0.01));
      assertThat(Trend.of(feed.last().transmission().rt().probabilityAbove(1)))
          .isEqualTo(Trend.NOT_CHANGING);
      assertThat(feed.last().curve().projection()[3] / cadence.days())
          .isCloseTo(cases, within(0.05 * cases));
      assertThat(feed.alerts).isEmpty();
    }
  }

  @Test
  void millionsOfCasesADayGiveTheSameR0() {
    Feed feed = Feed.daily().counts(0, 60, day -> 1e4 * growing(day));
    assertThat(feed.r0()).isCloseTo(GROWING_R0, within(0.01));
    assertThat(feed.last().transmission().doublingTime())
        .isCloseTo(Math.log(2) / GROWTH, within(0.5));
    assertThat(feed.last().curve().projection()[6] / (1e4 * growing(66)))
        .isCloseTo(1, within(0.02));
  }

  @Test
  void missingDaysAreNotZeros() {
    Feed feed =
        Feed.daily()
            .counts(0, 60, day -> day % 5 == 2 || day / 4 == 13 ? Double.NaN : growing(day));
    assertThat(feed.days.subList(15, feed.days.size()))
        .allSatisfy(
            day ->
                assertThat(day.all().transmission().r0().interval().median())
                    .isCloseTo(GROWING_R0, within(0.08)));
    assertThat(feed.flags()).isEmpty();
  }

  @Test
  void aSeriesStartsAfreshAfterALongGap() {
    Feed feed = Feed.daily().counts(0, 40, day -> 20).counts(70, 72, day -> 200);
    assertThat(feed.last().status()).isEqualTo(SeriesEstimate.TOO_SHORT);
    assertThat(feed.counts(72, 90, day -> 200).r0()).isCloseTo(1, within(0.03));
    assertThat(feed.alerts).isEmpty();
  }

  @Test
  void aCorrectionLargerThanTheDaysCountIsFlagged() {
    Feed feed = Feed.daily().counts(0, 50, around(100)).counts(50, 51, day -> -400);
    assertThat(feed.r0()).isCloseTo(1, within(0.05));
    assertThat(feed.counts(51, 60, around(100)).flags()).containsExactly(PeriodFlag.NEGATIVE);
    assertThat(feed.alerts).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {6, 200})
  void aMondayCatchUpIsNoSurge(double mean) {
    IntToDoubleFunction usual = around(mean);
    IntToDoubleFunction monday = around(3 * mean);
    Feed feed =
        Feed.daily()
            .counts(
                1,
                99,
                day -> day % 7 >= 5 ? 0 : (day % 7 == 0 ? monday : usual).applyAsDouble(day));
    assertThat(feed.flags()).contains(PeriodFlag.UNREPORTED, PeriodFlag.CATCH_UP);
    assertThat(feed.r0()).isCloseTo(1, within(0.1));
    assertThat(feed.alerts).isEmpty();
  }

  @Test
  void growthShowsThroughWeekendZeros() {
    IntToDoubleFunction reported =
        day -> day % 7 == 0 ? growing(day) + growing(day - 1) + growing(day - 2) : growing(day);
    Feed feed = Feed.daily().counts(1, 63, day -> day % 7 >= 5 ? 0 : reported.applyAsDouble(day));
    assertThat(feed.r0()).isCloseTo(GROWING_R0, within(0.05));
    assertThat(feed.changes()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN})
  void aFeedMayTurnFromDailyToWeekly(double between) {
    IntToDoubleFunction week = around(700);
    Feed feed =
        Feed.daily()
            .counts(0, 56, around(100))
            .counts(56, 210, day -> day % 7 == 6 ? week.applyAsDouble(day) : between);
    assertThat(feed.days.subList(20, feed.days.size()))
        .allSatisfy(
            day ->
                assertThat(day.all().transmission().r0().interval().median())
                    .isCloseTo(1, within(0.15)));
    assertThat(feed.alerts).isEmpty();
    feed.counts(210, 231, day -> day % 7 == 6 ? 7 * growing(day - 206) : between);
    assertThat(feed.r0()).isCloseTo(GROWING_R0, within(0.1));
    assertThat(feed.changes()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 10, 100})
  void aBacklogIsFlaggedAndKeptButRaisesNoAlert(double times) {
    Feed feed = Feed.of(Cadence.DAILY, Community.of(1e8)).counts(0, 50, around(100));
    feed.counts(50, 51, day -> 100 * times);
    assertThat(feed.flags()).containsExactly(PeriodFlag.BACKLOG);
    feed.counts(51, 70, around(100));
    assertThat(feed.flags()).containsExactly(PeriodFlag.BACKLOG);
    assertThat(feed.alerts).isEmpty();
    double cases = Arrays.stream(feed.last().curve().curve().counts()).sum();
    assertThat(cases).isGreaterThan(6500 + 100 * times);
    assertThat(feed.last().transmission().compartments().get("S"))
        .isCloseTo(1e8 - cases, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4, 10})
  void aTrueSurgeFiresByItsSecondDay(double times) {
    Feed feed = Feed.daily().counts(0, 50, around(100)).counts(50, 53, day -> 100 * times);
    assertThat(feed.changes()).singleElement().isIn("firing 50", "firing 51");
    assertThat(feed.flags()).isSubsetOf(PeriodFlag.STEEP_RISE);
  }

  @Test
  void aLeapThatNoEpidemicCouldGiveStartsTheSeriesAfresh() {
    Feed feed = Feed.daily().counts(0, 50, around(100)).counts(50, 52, day -> 10_000);
    assertThat(feed.last().status()).isEqualTo(SeriesEstimate.TOO_SHORT);
    assertThat(feed.counts(52, 60, day -> 10_000).r0()).isCloseTo(1, within(0.05));
    assertThat(feed.alerts).isEmpty();
  }

  @Test
  void aPaceThatNoEpidemicCouldKeepHasNoR0() {
    Feed feed =
        Feed.daily()
            .counts(0, 50, around(100))
            .counts(50, 58, day -> 100 * Math.pow(2.6, day - 49));
    assertThat(feed.last().status()).isEqualTo(SeriesEstimate.IMPLAUSIBLE_R0);
    assertThat(feed.last().transmission()).isNull();
  }

  @Test
  void anOutbreakOutOfNothingFires() {
    Feed feed = Feed.daily().counts(0, 60, day -> day < 45 ? 0 : Math.exp(0.25 * (day - 45)));
    assertThat(feed.changes()).hasSize(1);
    assertThat(feed.last().transmission().growthRate()).isCloseTo(0.25, within(0.06));
  }

  @Test
  void zerosThatGoOnAreFirstDoubtedAndThenBelieved() {
    Feed feed = Feed.daily().counts(0, 40, SituationsTest::growing).counts(40, 52, day -> 0);
    assertThat(feed.last().status()).isEqualTo(SeriesEstimate.NO_RECENT_DATA);
    assertThat(feed.changes()).hasSize(1);
    assertThat(feed.counts(52, 70, day -> 0).changes()).hasSize(2);
  }

  @Test
  void importedCasesAddToPressureAndNotToIncidence() {
    Feed feed = Feed.daily();
    for (int day = 0; day < 60; day++) {
      feed.add("", day, day, 100, true).add(day, day, 100);
    }
    assertThat(feed.close().r0()).isCloseTo(0.5, within(0.02));
    assertThat(feed.last().curve().projection()[5]).isCloseTo(200, within(5.0));
  }

  @Test
  void casesStillArrivingAreALowerBound() {
    Feed feed = Feed.daily().counts(0, 50, SituationsTest::growing).add(50, 50, 1).add(50, 50, 1);
    SeriesEstimate draft = feed.provisional();
    assertThat(draft.transmission().r0().interval().median()).isCloseTo(GROWING_R0, within(0.03));
    assertThat(draft.curve().nowcast().get(0).median() / growing(50)).isCloseTo(1, within(0.05));
  }

  @Test
  void anUnfinishedWeekIsNotAFall() {
    Feed feed = Feed.of(Feed.WEEKLY, Community.UNKNOWN);
    for (int day = 0; day < 100; day++) {
      feed.add(day, day, 100);
    }
    feed.close();
    assertThat(feed.days.subList(28, 100))
        .allSatisfy(
            day -> {
              assertThat(day.all().transmission().rt().interval().median())
                  .isCloseTo(1, within(0.03));
              double[] counts = day.all().curve().bestCounts();
              assertThat(counts[counts.length - 1]).isCloseTo(700, within(25.0));
            });
    assertThat(feed.alerts).isEmpty();
  }

  @Test
  void doubtAboutTheGenerationIntervalWidensR0ButNotItsSide() {
    Feed sure = Feed.daily().counts(0, 50, SituationsTest::growing);
    Feed unsure =
        new Feed(
                new EstimatorSettings(
                    Cadence.DAILY,
                    Feed.FIVE_DAYS,
                    Community.UNKNOWN,
                    1.5,
                    42,
                    ReportingSettings.UNKNOWN))
            .counts(0, 50, SituationsTest::growing);
    Interval narrow = sure.last().transmission().r0().interval();
    Interval wide = unsure.last().transmission().r0().interval();
    assertThat(wide.upper() - wide.lower()).isGreaterThan(2 * (narrow.upper() - narrow.lower()));
    assertThat(unsure.last().transmission().r0().probabilityAbove(1))
        .isCloseTo(sure.last().transmission().r0().probabilityAbove(1), within(1e-4));
  }

  @Test
  void wildFeedsNeverBreakTheArithmetic() {
    Random random = new Random(7);
    for (int trial = 0; trial < 60; trial++) {
      Cadence cadence = trial % 3 == 0 ? Feed.WEEKLY : Cadence.DAILY;
      Feed feed = Feed.of(cadence, trial % 2 == 0 ? Community.UNKNOWN : Community.of(1e7));
      double wildness = 4.0 * (1 + trial % 5);
      for (int day = 0; day < 120; day += 1 + random.nextInt(3)) {
        for (int event = random.nextInt(4); event >= 0; event--) {
          long count = (long) Math.exp(random.nextDouble() * wildness) - 1;
          feed.add(
              new Entry(
                  random.nextInt(4) == 0 ? "b" : "",
                  Feed.START.plusDays(day - random.nextInt(1 + 4 * event)),
                  Feed.START.plusDays(day),
                  random.nextInt(12) == 0 ? -count : count,
                  Entry.Kind.NEW,
                  random.nextInt(8) == 0 ? LedgerMeasure.IMPORTED : LedgerMeasure.LOCAL));
        }
        assertSound(feed.provisional());
      }
      feed.close().days.forEach(day -> day.estimates().forEach(SituationsTest::assertSound));
    }
  }

  private static void assertSound(SeriesEstimate estimate) {
    if (estimate.transmission() != null) {
      Interval r0 = estimate.transmission().r0().interval();
      assertThat(r0.median()).isBetween(r0.lower(), r0.upper());
      assertThat(estimate.transmission().growthRate()).isFinite();
    }
    // An exception would have left the curve without predictions.
    assertThat(estimate.curve().expected()).isNotEmpty();
    assertThat(Arrays.stream(estimate.curve().projection())).allMatch(x -> x >= 0 && x < 1e16);
    assertThat(estimate.curve().nowcast())
        .noneMatch(n -> n.lower() > n.median() || n.median() > n.upper() || n.upper() > 1e16);
  }
}
