package io.epistream.engine.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.store.InMemoryStore;
import io.epistream.schemas.Alert;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertMarginTest {
  private static final int MOST_CASES = 600;

  private record Firing(int atCase, int estimates) {}

  @ParameterizedTest
  @ValueSource(
      strings = {"incidence-above-100: {days: 7}, r0-above-1: {enabled: false}", "r0-above-1: {}"})
  void anAlertFiresAtTheSameCaseWithFarFewerEstimates(String rules) {
    Settings settings =
        Settings.parse("locations: {X: {population: 1000000}}\nrules: {%s}".formatted(rules));
    Firing always = trickle(settings, false);
    Firing whenUrgent = trickle(settings, true);
    assertThat(always.atCase()).isBetween(100, MOST_CASES - 1);
    assertThat(whenUrgent.atCase()).isEqualTo(always.atCase());
    assertThat(whenUrgent.estimates()).isLessThan(always.estimates() / 4);
  }

  /** Level days, a few that grow, and then a day whose cases come one by one. */
  private static Firing trickle(Settings settings, boolean onlyWhenUrgent) {
    List<SpecificRecordBase> results = new ArrayList<>();
    LocationTracker tracker =
        new Surveillance(settings).tracker("covid", "X", new InMemoryStore(), results::add);
    var random = new Random(1);
    for (int day = 0; day < 40; day++) {
      double mean = day < 38 ? 100 : 125;
      tracker.accept(
          Country.event("X", day, Math.round(mean + 10 * random.nextGaussian())), Receipt.NONE);
    }
    int cases = 0;
    int estimates = 0;
    while (cases < MOST_CASES && results.stream().noneMatch(Alert.class::isInstance)) {
      tracker.accept(Country.event("X", 40, 1), Receipt.NONE);
      cases++;
      if (tracker.isUrgent() || !onlyWhenUrgent) {
        tracker.publishProvisional();
        estimates++;
      }
    }
    return new Firing(cases, estimates);
  }
}
