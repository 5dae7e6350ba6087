package io.epistream.streams.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.engine.internal.forecasting.Forecasting;
import io.epistream.engine.internal.inputs.AcceptedEvent;
import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.replay.ForecastingListener;
import io.epistream.engine.internal.replay.LocationLog;
import io.epistream.engine.internal.replay.ServiceLog;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.schemas.Alert;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Format;
import io.epistream.schemas.Notification;
import io.epistream.testing.StubRegistry;
import io.epistream.testing.StubServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.apache.avro.specific.SpecificRecordBase;

/** Hard feeds go through the real serdes and topologies, in each format, and end as in a replay. */
@PropertyDefaults(tries = 1, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class LiveEqualsReplayPropertyTest {
  private static final Duration MOMENT = Duration.ofSeconds(3);
  private static final Duration LONG_PAUSE = Duration.ofMinutes(11);
  private static final String STALE_RULE = "rules: {silent: {type: stale, days: 2}}\n";

  /** Pauses of any length fall anywhere, so days are closed early, held, and judged half full. */
  @Property(seed = "21")
  void aReplayOfTheLogGivesWhatWasPublished(@ForAll long seed) throws IOException {
    for (Format format : Format.values()) {
      var random = new Random(seed + format.ordinal());
      List<Notification> events = HardFeed.of(random);
      events.add(random.nextInt(events.size() / 2), Events.forget("Restated"));
      events.add(random.nextInt(events.size()), Events.covid("Delayed", 200, 5));
      inFormat(
          format,
          STALE_RULE,
          driver -> {
            for (Notification event : events) {
              driver.send(event);
              if (random.nextInt(12) == 0) {
                driver.pass(random.nextInt(5) == 0 ? LONG_PAUSE : MOMENT);
              }
            }
            driver.pass(LONG_PAUSE);

            var surveillance = new Surveillance(driver.settings());
            List<ClockEvent> clock = driver.clockEvents();
            List<SpecificRecordBase> replayed = new ArrayList<>();
            var listener =
                new ForecastingListener(new Forecasting(driver.settings()), replayed::add);
            logOf(surveillance, clock, events)
                .forEach(location -> location.replay(surveillance, listener, (event, fault) -> {}));

            assertThat(clock)
                .extracting(ClockEvent::getAction)
                .contains("close", "silence", "skip", "order");
            assertSameResults(driver, replayed);
            assertThat(byLocation(driver.alerts()))
                .isEqualTo(byLocation(Events.only(Alert.class, replayed)));
          });
    }
  }

  /**
   * The wall clock closes only days that are whole, so it decides nothing that a file would not.
   */
  @Property(seed = "22")
  void aReplayOfTheEventsAloneGivesTheSameWhenPausesFallBetweenDays(@ForAll long seed)
      throws IOException {
    for (Format format : Format.values()) {
      var random = new Random(seed + format.ordinal());
      List<Notification> events = HardFeed.of(random);
      inFormat(
          format,
          "",
          driver -> {
            LocalDate day = Events.START;
            for (Notification event : events) {
              if (event.getReportDate().isAfter(day) && random.nextInt(3) == 0) {
                driver.pass(LONG_PAUSE);
              }
              day = event.getReportDate();
              driver.send(event);
            }
            driver.pass(LONG_PAUSE);

            List<SpecificRecordBase> replayed = new ArrayList<>();
            var listener =
                new ForecastingListener(new Forecasting(driver.settings()), replayed::add);
            new EventReplay(driver.settings()).replay(events, listener, (event, fault) -> {});
            // A file's last day is whole by definition; the service may still wait for its rest.
            LocalDate last = day;
            replayed.removeIf(record -> record.get("as_of").equals(last));
            driver.leaveOut(last);
            assertSameResults(driver, replayed);
            assertThat(changes(driver.alerts()))
                .isEqualTo(changes(Events.only(Alert.class, replayed)));
          });
    }
  }

  /** Each count rule fires and resolves, and any-case does so through spells with no report day. */
  @Property(seed = "23")
  void theCountRulesGiveTheSameLiveAsInAReplay(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    List<Notification> events = new ArrayList<>();
    for (int day = -1500; day < 0; day++) {
      boolean surge = day > -200 && day % 80 < -55;
      if (day % 7 == 0) {
        events.add(event("dengue", day, (surge ? 150 : 30) + random.nextInt(15)));
      }
      if (day % 300 == 0 || day % 300 == -10) {
        events.add(event("measles", day, 1));
        events.add(event("measles", day, 1));
      }
    }
    inFormat(
        Format.AVRO,
        "language: es\nrules: {endemic-channel: {}, farrington: {}, ears-c1: {}, ears-c2: {}, ears-c3: {}}\n",
        driver -> {
          for (Notification event : events) {
            driver.send(event);
            if (random.nextInt(4) == 0) {
              driver.pass(random.nextInt(3) == 0 ? LONG_PAUSE : MOMENT);
            }
          }
          driver.pass(LONG_PAUSE);
          driver.pass(LONG_PAUSE);

          List<Alert> live = driver.alerts();
          List<SpecificRecordBase> replayed = new ArrayList<>();
          var surveillance = new Surveillance(driver.settings());
          logOf(surveillance, driver.clockEvents(), events)
              .forEach(
                  location -> location.replay(surveillance, replayed::add, (event, fault) -> {}));
          assertThat(byLocation(live)).isEqualTo(byLocation(Events.only(Alert.class, replayed)));
          for (String rule :
              List.of(
                  "any-case", "endemic-channel", "farrington", "ears-c1", "ears-c2", "ears-c3")) {
            assertThat(live)
                .filteredOn(alert -> alert.getRule().equals(rule))
                .extracting(Alert::getState)
                .as(rule)
                .containsSequence("firing", "resolved", "firing");
          }
          assertThat(live)
              .filteredOn(alert -> alert.getRule().equals("any-case"))
              .last()
              .extracting(Alert::getMessage)
              .asString()
              .contains("ha terminado: 0 casos notificados");
        });
  }

  private static Notification event(String disease, int day, int count) {
    Notification event = Events.covid("Home of " + disease, day, count);
    event.setDisease(disease);
    return event;
  }

  private static Collection<LocationLog> logOf(
      Surveillance surveillance, List<ClockEvent> clock, List<Notification> events) {
    var log = new ServiceLog(surveillance);
    clock.forEach(log::add);
    for (int offset = 0; offset < events.size(); offset++) {
      log.add(new AcceptedEvent(events.get(offset), 0, offset, null));
    }
    return log.locations();
  }

  private static void assertSameResults(
      SurveillanceDriver driver, List<SpecificRecordBase> replayed) {
    assertThat(Events.only(Alert.class, replayed)).isNotEmpty();
    assertThat(Events.only(Forecast.class, replayed)).hasSizeGreaterThan(100);
    assertThat(closed(driver.estimates()))
        .isEqualTo(byLocation(Events.only(Estimate.class, replayed)));
    assertThat(closed(driver.forecasts()))
        .isEqualTo(byLocation(Events.only(Forecast.class, replayed)));
  }

  private static void inFormat(Format format, String more, Consumer<SurveillanceDriver> test)
      throws IOException {
    Path folder = Files.createTempDirectory(Path.of("target"), "state");
    try (var registry = new StubServer()) {
      registry.answer(new StubRegistry());
      String yaml =
          HardFeed.SETTINGS
              + more
              + "format: %s\nschema-registry: %s".formatted(format, registry.url());
      Instant now = Events.START.plusDays(100).atStartOfDay().toInstant(ZoneOffset.UTC);
      try (var driver = new SurveillanceDriver(folder, yaml, now)) {
        test.accept(driver);
      }
    }
  }

  private static List<String> changes(List<Alert> alerts) {
    return alerts.stream()
        .map(alert -> alert.getId() + alert.getState() + alert.getAsOf() + alert.getMessage())
        .sorted()
        .toList();
  }

  private static <T extends SpecificRecordBase> List<T> closed(List<T> records) {
    return byLocation(
        records.stream().filter(record -> !(Boolean) record.get("provisional")).toList());
  }

  private static <T extends SpecificRecordBase> List<T> byLocation(List<T> records) {
    return records.stream()
        .sorted(Comparator.comparing(record -> (String) record.get("location")))
        .toList();
  }
}
