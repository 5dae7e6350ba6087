package io.epistream.models.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.observation.ReportingSettings;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.Interval;
import java.util.List;
import org.junit.jupiter.api.Test;

class NowcastTest {
  /** Of 200 cases a day, half come on the day, 30% a day later and the rest after three days. */
  private static Feed late(Feed feed, int first, int end, boolean weekendsOff) {
    int[][] parts = {{0, 100}, {1, 60}, {3, 40}};
    for (int today = first; today < end; today++) {
      for (int day = Math.max(0, today - 6); day <= today; day++) {
        for (int[] part : parts) {
          int due = day + part[0];
          if ((weekendsOff && due % 7 >= 5 ? due + 7 - due % 7 : due) == today) {
            feed.add(day, today, part[1]);
          }
        }
      }
    }
    return feed.close();
  }

  private static void assertLastAre200(SeriesEstimate estimate, double tolerance) {
    double[] counts = estimate.curve().bestCounts();
    for (int back = 1; back <= 5; back++) {
      assertThat(counts[counts.length - back]).isCloseTo(200, within(tolerance));
    }
  }

  @Test
  void learnsDelays() {
    Feed feed = late(Feed.daily(), 0, 40, false);
    assertLastAre200(feed.last(), 2);
    List<Interval> nowcast = feed.last().curve().nowcast();
    Interval last = nowcast.get(nowcast.size() - 1);
    assertThat(nowcast.subList(0, nowcast.size() - 3)).allMatch(day -> day.upper() <= 205);
    assertThat(last.lower()).isBetween(150.0, 195.0);
    assertThat(last.upper()).isBetween(205.0, 250.0);
    assertThat(feed.r0()).isCloseTo(1, within(0.02));
  }

  @Test
  void learnsTheWeekdayOfReportsAcrossDaysWithNone() {
    Feed feed = late(Feed.daily(), 0, 84, true);
    feed.days.subList(50, 60).forEach(day -> assertLastAre200(day.all(), 12));
    assertThat(feed.alerts)
        .noneMatch(alert -> alert.asOf().isAfter(Feed.START.plusDays(21)) && alert.firing());
  }

  @Test
  void aDayStillArrivingDoesNotLowerTheNowcast() {
    Feed feed = late(Feed.daily(), 0, 40, false).add(39, 40, 1).add(40, 40, 1);
    assertLastAre200(feed.provisional(), 6);
  }

  @Test
  void historyLoadedInOneBatchIsNoDelay() {
    Feed feed = Feed.daily();
    for (int day = 100; day < 300; day++) {
      feed.add(day, 299, 200);
    }
    assertThat(feed.close().r0()).isCloseTo(1, within(0.01));
    for (int day = 0; day < 100; day++) {
      feed.add(day, 300, 200);
    }
    feed.counts(300, 305, day -> 200);
    assertThat(feed.days).allMatch(day -> day.all().curve().nowcast().isEmpty());
  }

  @Test
  void aRestatementOfEveryDayIsNoDelay() {
    Feed feed = Feed.daily().counts(0, 60, day -> 160);
    for (int day = 0; day < 60; day++) {
      feed.add(day, 60, 40);
    }
    assertThat(feed.counts(60, 63, day -> 200).last().curve().nowcast()).isEmpty();
    assertThat(feed.alerts).isEmpty();
  }

  @Test
  void wholeDaysSentOnceAWeekAreComplete() {
    Feed feed = Feed.daily();
    for (int day = 0; day < 70; day++) {
      feed.add(day, day / 7 * 7 + 8, 200);
    }
    assertThat(feed.close().last().curve().nowcast()).isEmpty();
  }

  @Test
  void countsThatAreUsuallyCorrectedDownAreNowcastDown() {
    Feed feed = Feed.daily();
    for (int day = 0; day < 40; day++) {
      feed.add(day, day, 250).add(Math.max(0, day - 1), day, day == 0 ? 0 : -50);
    }
    assertLastAre200(feed.close().last(), 3);
  }

  @Test
  void aLongestDelayOfZeroTurnsItOff() {
    var settings =
        new EstimatorSettings(
            Cadence.DAILY, Feed.FIVE_DAYS, Community.UNKNOWN, 0, 0, ReportingSettings.UNKNOWN);
    assertThat(late(new Feed(settings), 0, 30, false).last().curve().nowcast()).isEmpty();
  }

  @Test
  void memoryDoesNotGrowWithHistory() {
    Feed feed = late(Feed.daily(), 0, 150, false);
    int early = feed.stateBytes();
    assertThat(late(feed, 150, 450, false).stateBytes()).isLessThan(early + 8).isLessThan(1000);
  }
}
