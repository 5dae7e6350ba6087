package io.epistream.models.internal.observation;

import static io.epistream.models.internal.observation.Reported.GROWING_RT;
import static io.epistream.models.internal.observation.Reported.from;
import static io.epistream.models.internal.observation.Reported.growing;
import static io.epistream.models.internal.observation.Reported.rt;
import static io.epistream.models.internal.observation.Reported.send;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.estimation.Feed;
import io.epistream.models.internal.estimation.SeriesEstimate;
import io.epistream.models.internal.forecasting.Forecaster;
import io.epistream.models.internal.forecasting.QuantileForecast;
import io.epistream.models.internal.ledger.Entry;
import io.epistream.models.internal.ledger.LedgerMeasure;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import io.epistream.models.internal.series.Interval;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts that show a changing share of the cases. */
class CaseFindingTest {
  /** Goes from 1 to 3 between days 40 and 50. */
  private static double effort(int day) {
    return 1 + 0.2 * Math.max(0, Math.min(10, day - 40));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void estimatesFollowCasesPerTest(boolean grows) {
    var reported = new Reported(1);
    Feed feed = Feed.daily();
    for (int day = 0; day < 56; day++) {
      double tests = 1e4 * effort(day) * Reported.weekday(day);
      feed.add(day, day, reported.count((grows ? growing(day) : 300) * tests / 1e4));
      send(feed, LedgerMeasure.DENOMINATOR, day, day, tests);
    }
    assertThat(from(feed.close(), 40))
        .allSatisfy(
            day -> assertThat(rt(day).median()).isCloseTo(grows ? GROWING_RT : 1, within(0.08)));
    assertThat(feed.flags()).contains(PeriodFlag.DENOMINATOR);
    assertThat(feed.last().curve().projection()[0] / (3 * 1.1 * (grows ? growing(56) : 300)))
        .isCloseTo(1, within(0.1));
  }

  @Test
  void testsThatComeAsLateAsTheirCasesAreNotAllowedForTwice() {
    Feed feed = Feed.daily();
    for (int day = 1; day < 40; day++) {
      feed.add(day - 1, day, 180).add(day, day, 120);
      send(feed, LedgerMeasure.DENOMINATOR, day - 1, day, 3000);
      send(feed, LedgerMeasure.DENOMINATOR, day, day, 1200);
    }
    assertThat(rt(feed.close().last()).median()).isCloseTo(1, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStrainFollowsItsShareOfTheTypedCases(boolean grows) {
    var reported = new Reported(1);
    Feed feed = Feed.daily();
    for (int day = 0; day < 52; day++) {
      double a = grows ? growing(day) : 300;
      double typed = 0.1 * effort(day);
      feed.add("A", day, day, reported.count(a * typed), false)
          .add("B", day, day, reported.count(300 * typed), false)
          .add(day, day, reported.count((a + 300) * (1 - typed)));
    }
    SeriesEstimate strain = feed.close().days.get(48).estimates().get(1);
    assertThat(rt(strain).median()).isCloseTo(grows ? GROWING_RT : 1, within(0.1));
    assertThat(strain.curve().recentFlags()).contains(PeriodFlag.TYPED_SHARE);
  }

  /** Two thirds of a sum come three days late, and every day's share is sent. */
  @Test
  void latePartsAreAllowedForOnce() {
    Feed feed = Feed.daily();
    for (int day = 0; day < 50; day++) {
      feed.add(day, day, growing(day) / 3);
      send(feed, LedgerMeasure.REPORTED_SHARE, day, day, LedgerMeasure.WHOLE / 3.0);
      if (day >= 3) {
        feed.add(day - 3, day, 2 * growing(day - 3) / 3);
        send(feed, LedgerMeasure.REPORTED_SHARE, day - 3, day, LedgerMeasure.WHOLE);
      }
    }
    SeriesEstimate last = feed.close().last();
    assertThat(rt(last).median()).isCloseTo(GROWING_RT, within(0.03));
    assertThat(last.curve().bestCounts()[49] / growing(49)).isCloseTo(1, within(0.05));
    assertThat(last.curve().doubt()).hasValue(PeriodFlag.PARTS_MISSING);
  }

  @Test
  void imputedDatesAreFlaggedAndWidenTheInterval() {
    Feed dated = Feed.daily().counts(0, 50, Reported::growing);
    Feed feed = Feed.daily();
    for (int day = 0; day < 50; day++) {
      send(
          feed.add(day, day, 0.4 * growing(day)),
          LedgerMeasure.IMPUTED,
          day,
          day,
          0.6 * growing(day));
    }
    Interval rt = rt(feed.close().last());
    assertThat(rt.median()).isCloseTo(GROWING_RT, within(0.02));
    assertThat(rt.upper() - rt.lower())
        .isGreaterThan(1.1 * (rt(dated.last()).upper() - rt(dated.last()).lower()));
    assertThat(feed.last().curve().recentFlags()).containsExactly(PeriodFlag.IMPUTED_DATES);
  }

  /** The total is wrong on days 40 and 42: at zero, or with a digit too many. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 10})
  void aRunningTotalThatJumpsAndComesBackIsNoEpidemicAndImmunisesNobody(double factor) {
    Feed feed = Feed.of(Cadence.DAILY, Community.of(1e6));
    for (int day = 0; day < 200; day++) {
      long total = Math.round((20_000 + 10 * day) * (day == 40 || day == 42 ? factor : 1));
      feed.add(
          new Entry(
              "",
              Feed.START.plusDays(day),
              null,
              total,
              Entry.Kind.CUMULATIVE,
              LedgerMeasure.LOCAL));
    }
    assertThat(from(feed.close(), 20))
        .allSatisfy(day -> assertThat(rt(day).median()).isCloseTo(1, within(0.1)));
    assertThat(from(feed, 45).get(0).curve().recentFlags()).containsExactly(PeriodFlag.GLITCH);
    assertThat(feed.last().transmission().compartments().get("S")).isGreaterThan(1e6 - 2100);
  }

  @Test
  void aFeedThatTurnsWeeklyIsForecastAWeekAtATime() {
    var reported = new Reported(1);
    Feed feed =
        Feed.daily()
            .counts(
                0,
                91,
                day ->
                    day < 63
                        ? reported.noisy(100)
                        : day % 7 == 6 ? reported.noisy(700) : Double.NaN);
    double[][] quantiles =
        new Forecaster(Forecaster.MEMBERS)
            .forecast(null, feed.last().curve(), Feed.START.plusDays(90), false, 1)
            .forecasts()
            .get(0)
            .quantiles();
    int median = QuantileForecast.LEVELS.indexOf(0.5);
    assertThat(IntStream.range(0, 7).mapToDouble(step -> quantiles[step][median]).sum())
        .isBetween(525.0, 910.0);
  }

  @Test
  void aSteepRiseIsDoubtedUntilItHasLasted() {
    double growth = 0.3;
    double truth = Math.exp(growth) * Math.pow(1 + growth * 1.5625, 2.56);
    Feed feed = Feed.daily().counts(0, 40, day -> day < 30 ? 0 : Math.exp(growth * (day - 26)));
    assertThat(rt(feed.last()).lower()).isBetween(1.0, 2.5);
    assertThat(rt(feed.last()).upper()).isGreaterThan(truth);
    feed.counts(40, 50, day -> Math.exp(growth * (day - 26)));
    assertThat(feed.flags()).isEmpty();
    assertThat(rt(feed.last()).median()).isCloseTo(truth, within(0.2));
  }

  @Test
  void aStepThatGoesNoFurtherIsPutDownToCaseFinding() {
    var reported = new Reported(1);
    Feed feed = Feed.daily().counts(0, 60, day -> reported.count(day < 50 ? 300 : 750));
    assertThat(feed.flags()).containsOnly(PeriodFlag.STEEP_RISE);
    assertThat(rt(feed.last()).median()).isCloseTo(1, within(0.05));
  }
}
