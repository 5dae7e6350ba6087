package io.epistream.app;

import static io.epistream.app.ReleasedWave.END;
import static io.epistream.app.ReleasedWave.STOP;
import static io.epistream.app.ReleasedWave.event;
import static io.epistream.app.ReleasedWave.onePlace;
import static io.epistream.app.Waves.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.Calibration;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A release stopped in the middle of a simulated wave. Today's code restores its changelogs, takes
 * the rest of the wave, and must end where a replay of the whole wave does.
 */
class ReleasedStateIT {
  private static final String FILE = "changelogs.jsonl";

  @TempDir private static Path folder;

  @BeforeAll
  static void recordIfAsked() throws Exception {
    Optional<Path> recording = Released.toRecord(FILE);
    if (recording.isPresent()) {
      record(recording.get());
    }
  }

  @Test
  void storedStateOpensWhole() throws Exception {
    assertThat(Released.all(FILE)).isNotEmpty();
    for (Path release : Released.all(FILE)) {
      Settings settings = settings();
      TopicSample.restore(TopicSample.read(release), settings.topics().prefix());
      try (var service = new RunningService(Files.createTempDirectory(folder, "data"), settings)) {
        send(service, List.of(event("covid", "Simulated", 30, 1000).setId("day-30").build()));
        send(service, onePlace(STOP + 1, END));
        assertEndsAsReplayed(service);
        if (!Released.isFirst(release)) {
          send(service, ReleasedWave.townsAfterTheStop());
          assertTheNationAddsUp(service);
        }
      }
    }
  }

  @Test
  void publishedRecordsStillRead() throws IOException {
    assertThat(Released.all(PublishedSamples.FILE)).isNotEmpty();
    for (Path release : Released.all(PublishedSamples.FILE)) {
      PublishedSamples.assertReadable(release);
    }
  }

  private static void assertEndsAsReplayed(RunningService service) {
    List<SpecificRecordBase> replayed = new ArrayList<>();
    new EventReplay(service.settings())
        .replay(onePlace(0, END), replayed::add, (event, fault) -> {});
    var topics = service.settings().topics();
    for (Series series : lastDay(service, topics.series(), Series.class)) {
      assertThat(series.getCases()).isEqualTo(twin(series, replayed).getCases());
    }
    for (Estimate estimate : lastDay(service, topics.estimates(), Estimate.class)) {
      assertThat(estimate.getR0())
          .isCloseTo(twin(estimate, replayed).getR0(), withinPercentage(10));
    }
    assertThat(lastDay(service, topics.forecasts(), Forecast.class))
        .allMatch(one -> !one.getTargets().isEmpty());
    service.client().readUntil(topics.calibrations(), Calibration.class, read -> !read.isEmpty());
    List<Alert> covid =
        service.client().readUntil(topics.alerts(), Alert.class, read -> !covid(read).isEmpty());
    assertThat(covid(covid))
        .as("the episode that the release fired ends once, and is not fired again")
        .singleElement()
        .matches(alert -> alert.getState().equals("resolved"))
        .matches(alert -> alert.getSince().isBefore(START.plusDays(STOP)));
  }

  private static void assertTheNationAddsUp(RunningService service) {
    List<Long> expected = new ArrayList<>(Collections.nCopies(END + 1, 11L));
    expected.set(40, 10L);
    expected.set(41, 12L);
    expected.set(42, 10L);
    Series nation = closed(service, "Nation", END);
    assertThat(nation.getCases()).isEqualTo(expected);
    assertThat(closed(service, "Lagging", END).getDenominators())
        .hasSize(END + 1)
        .containsOnly(80L);
  }

  private static Series closed(RunningService service, String location, int day) {
    Predicate<Series> wanted =
        one ->
            one.getLocation().equals(location)
                && !one.getProvisional()
                && one.getAsOf().equals(START.plusDays(day));
    return service
        .client()
        .readUntil(
            service.settings().topics().series(),
            Series.class,
            read -> read.stream().anyMatch(wanted))
        .stream()
        .filter(wanted)
        .findFirst()
        .orElseThrow();
  }

  private static List<Alert> covid(List<Alert> alerts) {
    return alerts.stream()
        .filter(alert -> alert.getDisease().equals("covid") && alert.getRule().equals("r0-above-1"))
        .toList();
  }

  private static <T extends SpecificRecordBase> List<T> lastDay(
      RunningService service, String topic, Class<T> type) {
    return ofDay(service, topic, type, END);
  }

  /** Waits for the day's records of the three series of the place without a parent. */
  private static <T extends SpecificRecordBase> List<T> ofDay(
      RunningService service, String topic, Class<T> type, int day) {
    Predicate<T> wanted =
        one ->
            one.get("as_of").equals(START.plusDays(day)) && one.get("location").equals("Simulated");
    return service
        .client()
        .readUntil(
            topic,
            type,
            read ->
                read.stream()
                        .filter(wanted)
                        .map(one -> one.get("disease") + "/" + one.get("strain"))
                        .distinct()
                        .count()
                    == 3)
        .stream()
        .filter(wanted)
        .toList();
  }

  @SuppressWarnings("unchecked")
  private static <T extends SpecificRecordBase> T twin(T record, List<SpecificRecordBase> among) {
    return (T)
        among.stream()
            .filter(record.getClass()::isInstance)
            .filter(
                other ->
                    Stream.of("disease", "strain", "as_of")
                        .allMatch(field -> Objects.equals(other.get(field), record.get(field))))
            .findFirst()
            .orElseThrow();
  }

  private static void record(Path file) throws Exception {
    Settings settings = settings();
    var topics = settings.topics();
    try (var service = new RunningService(folder.resolve("recording"), settings)) {
      send(service, List.of(event("no such disease", "Simulated", 0, 1).build()));
      // The calendar refuses this one, and the clock topic says so.
      send(service, List.of(event("covid", "Simulated", 100_000, 1).build()));
      send(service, ReleasedWave.townsBeforeTheStop());
      // The nation's reports then precede the other place's on the topic that brings both.
      closed(service, "Records", STOP - 1);
      closed(service, "Nation", STOP - ReleasedWave.LAG - 1);
      send(service, onePlace(0, STOP));
      ofDay(service, topics.forecasts(), Forecast.class, STOP);
      service.client().readUntil(topics.calibrations(), Calibration.class, read -> !read.isEmpty());
    }
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", TestBroker.address()))) {
      TopicSample.write(
          admin.listTopics().names().get().stream()
              .filter(name -> name.startsWith(topics.prefix()) && name.endsWith("-changelog"))
              .sorted()
              .flatMap(
                  name ->
                      TopicSample.take(
                          topics.prefix(), name.substring(topics.prefix().length() + 1))
                          .stream())
              .toList(),
          file);
    }
    PublishedSamples.record(topics.prefix());
  }

  private static Settings settings() throws IOException {
    Path places = Files.writeString(folder.resolve("places.csv"), ReleasedWave.PLACES);
    return RunningService.settings(
        "partitions: 1\ndiseases: {mpox: {places: '%s'}}".formatted(places));
  }

  private static void send(RunningService service, List<Notification> events) {
    service
        .client()
        .send(service.settings().topics().notifications(), "all", Notification.class, events);
  }
}
