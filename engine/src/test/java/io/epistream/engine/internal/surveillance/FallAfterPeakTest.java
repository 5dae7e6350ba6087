package io.epistream.engine.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Notification;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FallAfterPeakTest {
  /**
   * The fall slides as an unfinished tail does, and the growth before it must not be carried on.
   */
  @Test
  void aSharpFallAfterASteepRiseIsNowcastNoHigherThanThePeak() {
    long[] weeks = {140, 110, 90, 105, 70, 100, 90, 120, 110, 100, 350, 1250, 680, 270};
    List<Notification> events =
        IntStream.range(0, weeks.length)
            .mapToObj(week -> Country.event("X", 5 + 7 * week, weeks[week]))
            .toList();
    Settings settings = Settings.parse("diseases: {covid: {period: week}}");
    Estimate last = Country.last("X", Estimate.class, Country.replay(settings, events));
    assertThat(last.getNowcast()).isBetween(270.0, 1250.0);
  }
}
