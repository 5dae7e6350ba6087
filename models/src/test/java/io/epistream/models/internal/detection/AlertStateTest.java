package io.epistream.models.internal.detection;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.models.internal.state.ReleasedBytes;
import io.epistream.models.internal.state.StateWriter;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertStateTest {
  @ParameterizedTest
  @ValueSource(strings = {"covid/Simulated/alerts", "dengue/Simulated/alerts"})
  void theReleasesAlertsAreStillFiring(String key) throws IOException {
    byte[] released = ReleasedBytes.of("surveillance-memory-changelog", key);
    AlertState state = AlertState.read(released);
    assertThat(state.active).containsKey(new AlertState.RuleKey("", "r0-above-1"));
    AlertState migrated = AlertState.read(state.toBytes());
    assertThat(migrated.active).isEqualTo(state.active);
    assertThat(migrated.streaks).isEqualTo(state.streaks);
    assertThat(migrated.lastReported).isNotNull().isEqualTo(state.lastReported);
  }

  @Test
  void casesThatVersion2CountedWithoutTheirPeriodsStillCount() {
    LocalDate day = LocalDate.of(2024, 3, 1);
    var stored = new StateWriter(2).putBoolean(false).putInt(0).putInt(0).putInt(0).putInt(0);
    stored.putInt(1).putString("").putString("any-case").putInt(1).putDate(day).putDouble(3);

    AlertState migrated = AlertState.read(AlertState.read(stored.toBytes()).toBytes());

    assertThat(migrated.reported.get(new AlertState.RuleKey("", "any-case")).byDay())
        .isEqualTo(Map.of(day, Map.of(ReportedCases.UNKNOWN_PERIOD, 3.0)));
  }
}
