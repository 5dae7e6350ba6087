package io.epistream.models.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.models.internal.series.Interval;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Properties that hold over random feeds. */
class RandomAccidentsTest {
  private static final int[] DAYS = {25, 34, 43, 52, 61, 70, 79};

  @Test
  void theIntervalsHoldTheTruthAndAreSeldomFarFromIt() {
    double[] estimates = new double[2];
    double[] held = new double[2];
    double farOff = 0;
    double width = 0;
    int feeds = 200;
    for (int seed = 0; seed < feeds; seed++) {
      var feed = new DrawnFeed(seed);
      List<SeriesEstimate> days = feed.estimates(DAYS);
      for (int i = 0; i < DAYS.length; i++) {
        var transmission = days.get(i).transmission();
        if (transmission != null) {
          Interval rt = transmission.rt().interval();
          double truth = feed.rt[DAYS[i]];
          double miss = Math.log(Math.max(rt.lower() / truth, truth / rt.upper()));
          estimates[feed.delayed ? 1 : 0]++;
          held[feed.delayed ? 1 : 0] += miss <= 0 ? 1 : 0;
          farOff += miss > 0.1 ? 1 : 0;
          width += Math.log(rt.upper() / rt.lower());
        }
      }
    }

    double all = estimates[0] + estimates[1];
    assertThat(all).isGreaterThan(0.97 * feeds * DAYS.length);
    assertThat(held[0] / estimates[0]).as("without delays").isGreaterThan(0.92);
    assertThat(held[1] / estimates[1]).as("with delays").isGreaterThan(0.92);
    assertThat(farOff / all).isLessThan(0.01);
    assertThat(width / all).isLessThan(0.45);
  }

  @Test
  void oneMoreCaseNeverMovesRtFar() {
    double largest = 0;
    int compared = 0;
    for (int seed = 0; seed < 150; seed++) {
      var feed = new DrawnFeed(seed);
      int today = DAYS[seed % DAYS.length];
      var before = feed.estimates(today).get(0).transmission();
      for (int back : new int[] {0, 1, 3 + seed % 15}) {
        int report = feed.delayed ? today : today - back;
        feed.added[today - back][report]++;
        var after = feed.estimates(today).get(0).transmission();
        feed.added[today - back][report]--;
        if (before != null && after != null) {
          Interval was = before.rt().interval();
          double move = Math.abs(after.rt().interval().median() - was.median());
          largest = Math.max(largest, move / (was.upper() - was.lower()));
          compared++;
        }
      }
    }

    assertThat(compared).isGreaterThan(400);
    assertThat(largest).as("as a share of the interval").isLessThan(0.25);
  }
}
