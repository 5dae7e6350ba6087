package io.epistream.engine.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A later export of a location, with no report dates, on top of an earlier one. */
class LaterExportTest {
  private final Settings settings = Settings.parse("");
  private final SimulatedService service = new SimulatedService(settings);

  @ParameterizedTest
  @CsvSource({"false, 1", "true, 1", "false, 7", "true, 7"})
  void oneThatCorrectsThePastIsOneReport(boolean closedByTheClock, int newDays) {
    service.sendExport(export(30, day -> day == 24 ? 9 : 300));
    if (closedByTheClock) {
      service.pause(child -> true);
    }
    service.sendExport(export(30 + newDays, day -> 300));
    service.pause(child -> true);

    List<Series> closed = Country.of("X", Series.class, service.results);
    assertThat(closed).hasSize(31);
    assertThat(closed.get(29).getCases()).hasSize(30).contains(9L);
    assertThat(closed.get(30).getCases()).hasSize(30 + newDays).containsOnly(300L);
    assertThat(closed).isEqualTo(Country.of("X", Series.class, service.replayLog()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneThatOnlyAddsDaysGivesWhatAReplayOfItDoes(boolean closedByTheClock) {
    service.sendExport(export(30, day -> 100 + day));
    if (closedByTheClock) {
      service.pause(child -> true);
    }
    service.sendExport(export(37, day -> 100 + day));
    service.pause(child -> true);

    assertThat(Country.of("X", Estimate.class, service.results))
        .hasSize(37)
        .isEqualTo(
            Country.of(
                "X", Estimate.class, Country.replay(settings, export(37, day -> 100 + day))));
  }

  @Test
  void withReportDatesACorrectionCountsWithTheFirstNewDayEvenAcrossARestart() {
    List<Notification> first = export(30, day -> day == 24 ? 9 : 300);
    List<Notification> second = export(35, day -> 300);
    second.removeIf(event -> event.getDate().equals(Country.START.plusDays(30)));
    Stream.concat(first.stream(), second.stream())
        .forEach(event -> event.setReportDate(event.getDate()));
    service.sendExport(first);
    service.pause(child -> true);
    service.send(second.get(0), Country.START.plusDays(34));
    service.restart(settings);
    second.stream().skip(1).forEach(service::send);

    assertThat(Country.of("X", Series.class, service.results))
        .filteredOn(series -> series.getCases().size() > 24 && series.getCases().get(24) == 300)
        .extracting(series -> series.getCases().size())
        .containsExactly(32, 33, 34);
  }

  private static List<Notification> export(int days, IntUnaryOperator count) {
    return IntStream.range(0, days)
        .mapToObj(
            day ->
                Notification.newBuilder(Country.event("X", day, count.applyAsInt(day)))
                    .setReportDate(null)
                    .setKind("total")
                    .build())
        .collect(Collectors.toList());
  }
}
