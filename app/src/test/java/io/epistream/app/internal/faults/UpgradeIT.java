package io.epistream.app.internal.faults;

import static io.epistream.app.RunningService.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.epistream.app.Ports;
import io.epistream.app.Program;
import io.epistream.app.PublishedSamples;
import io.epistream.app.TestClient;
import io.epistream.app.Waves;
import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Format;
import io.epistream.schemas.Notification;
import io.epistream.schemas.PlainJson;
import io.epistream.schemas.Rejection;
import io.epistream.schemas.Series;
import io.epistream.schemas.Topics;
import io.epistream.schemas.Wire;
import io.epistream.testing.StubServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release is killed in mid-outbreak, and this one twice while it takes its data over. */
@Tag("faults")
class UpgradeIT {

  private static final LocalDate LAST = Waves.START.plusDays(Waves.DAYS - 1);

  /** No wave has peaked before this day, and all have been growing for two weeks. */
  private static final int UPGRADE_DAY = 37;

  private static final int FIRST_PEAK_DAY = 40;

  /** What a service shows last of a wave, so that by then it shows everything else. */
  private static final List<String> LATE_NAMES =
      List.of(
          "/api/series/covid/North .alerts[].id",
          "/api/detail?disease=covid&location=North .alerts[].id",
          "/api/series/covid/North .forecast.targets",
          "/api/series/covid/North .calibration.status");

  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir private Path folder;

  @Test
  void inAvro() throws Exception {
    assertStateSurvivesAndClientsStillWork("avro");
  }

  @Test
  void inJson() throws Exception {
    assertStateSurvivesAndClientsStillWork("json");
  }

  private void assertStateSurvivesAndClientsStillWork(String format) throws Exception {
    int port = Ports.free();
    try (var release = new FirstRelease(getClass());
        var pager = new StubServer();
        var trial =
            new Trial(folder, "127.0.0.1:" + port, new WavesWithIds(format, folder, pager))) {
      List<Alert> open;
      Set<String> answers;
      Set<String> today = new HashSet<>();
      try (Program old =
          trial.launchRelease(
              FirstRelease.ROOT.resolve("epistream"), "data", "--kafka-port", port)) {
        URI address = address(old);
        trial.streamUntilClosed(UPGRADE_DAY - 4, "North");
        open = awaitOpenAlerts(trial.client());
        answers = awaitAlarm(address);
        trial.streamInto(UPGRADE_DAY);
      }
      try (Program starting = trial.launch("data", "--kafka-port", port)) {
        awaitNewTopics(trial.client());
        assertThat(starting.isAlive()).as(starting.output()).isTrue();
      }
      try (Program migrating = trial.launch("data", "--kafka-port", port)) {
        URI address = address(migrating);
        // A series shows an alert's fields only while it fires.
        today.addAll(awaitAlarm(address));
        trial.streamInto(UPGRADE_DAY + 8);
      }
      URI address = address(trial.launch("data", "--kafka-port", port));
      trial.finish();

      var published = new Published(trial.client());
      assertThat(published.alerts())
          .filteredOn(
              alert ->
                  alert.getState().equals("resolved")
                      && alert.getAsOf().isAfter(Waves.START.plusDays(FIRST_PEAK_DAY)))
          .extracting(Alert::getId)
          .containsAll(open.stream().map(Alert::getId).toList());
      await().atMost(PATIENCE).untilAsserted(() -> assertPaged(pager, open));
      assertDelaysSurvive(published);
      assertReadableBy(release, published);
      await()
          .atMost(Duration.ofSeconds(45))
          .untilAsserted(
              () -> {
                today.addAll(Shapes.ofService(address));
                Shapes.assertHolds(today, answers);
              });
    }
  }

  private static void assertPaged(StubServer pager, List<Alert> episodes) throws IOException {
    List<String> paged = Regions.paged(pager);
    episodes.forEach(
        one -> assertThat(paged).contains(one.getId() + "firing", one.getId() + "resolved"));
  }

  /** Returns the names in a service's answers, once it shows all that it has on an outbreak. */
  private static Set<String> awaitAlarm(URI address) {
    return await()
        .atMost(PATIENCE)
        .until(() -> Shapes.ofService(address), shape -> shape.containsAll(LATE_NAMES));
  }

  private static URI address(Program service) {
    return URI.create(service.awaitMatch("Dashboard +(\\S+?)/?\\s").group(1));
  }

  /**
   * A place's first curve from this release, which alone cleans them, has seen one day's late
   * reports. Its nowcast must be that of all the reports, and not that of this one day.
   */
  private static void assertDelaysSurvive(Published published) {
    Settings settings = published.client().settings();
    Map<String, Series> first = new HashMap<>();
    published.all(settings.topics().series(), Series.class).stream()
        .filter(series -> series.getCleaned() != null && !series.getProvisional())
        .forEach(series -> first.putIfAbsent(series.getLocation(), series));
    assertThat(first).containsOnlyKeys(Waves.PLACES);
    for (Series series : first.values()) {
      assertThat(nowcast(series))
          .isCloseTo(replayedNowcast(settings, series, Waves.START), withinPercentage(0.1))
          .isNotCloseTo(
              replayedNowcast(settings, series, series.getAsOf().minusDays(1)),
              withinPercentage(0.1));
    }
  }

  /** Replays a series' place, with all that was reported before a day reported on it. */
  private static double replayedNowcast(Settings settings, Series series, LocalDate firstReport) {
    List<Notification> events =
        new Waves()
            .live().stream()
                .filter(event -> event.getLocation().equals(series.getLocation()))
                .toList();
    events.stream()
        .filter(event -> event.getReportDate().isBefore(firstReport))
        .forEach(event -> event.setReportDate(firstReport));
    List<SpecificRecordBase> results = new ArrayList<>();
    new EventReplay(settings).replay(events, results::add, (event, fault) -> {});
    return results.stream()
        .filter(one -> one instanceof Series && one.get("as_of").equals(series.getAsOf()))
        .mapToDouble(one -> nowcast((Series) one))
        .findFirst()
        .orElseThrow();
  }

  private static double nowcast(Series series) {
    return series.getNowcast().get(series.getNowcast().size() - 1).getMedian();
  }

  /** The first release's library reads every record of both, to the same fields and values. */
  private static void assertReadableBy(FirstRelease release, Published published) throws Exception {
    for (String name : List.of("series", "estimates", "forecasts", "alerts", "calibrations")) {
      String topic = published.client().settings().topics().named(name);
      var type = PublishedSamples.TYPES.get(name);
      Deserializer<? extends SpecificRecordBase> today =
          Wire.of(Format.AVRO).serde(type).deserializer();
      List<byte[]> values = published.all(topic, new ByteArrayDeserializer());
      List<JsonNode> then = release.read(type.getSimpleName(), values);
      assertThat(then).as(name).isNotEmpty();
      for (int i = 0; i < then.size(); i++) {
        PublishedSamples.assertHolds(
            JSON.readTree(PlainJson.write(today.deserialize(topic, values.get(i)))), then.get(i));
      }
    }
  }

  /** Returns the episodes that are open once every place has one. */
  private static List<Alert> awaitOpenAlerts(TestClient client) {
    return open(
        client.readUntil(
            client.settings().topics().alerts(),
            Alert.class,
            read -> open(read).size() == Waves.PLACES.size()));
  }

  private static List<Alert> open(List<Alert> alerts) {
    Map<String, Alert> latest = new HashMap<>();
    alerts.stream()
        .filter(alert -> alert.getRule().equals("r0-above-1"))
        .forEach(alert -> latest.put(alert.getLocation(), alert));
    return latest.values().stream().filter(alert -> alert.getState().equals("firing")).toList();
  }

  private static void awaitNewTopics(TestClient client) {
    try (Admin admin =
        Admin.create(client.settings().cluster().clientProperties(client.servers()))) {
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(
              () -> admin.listTopics().names().get().contains(client.settings().topics().clock()));
    }
  }

  /** Every other event has an id, and those of the first release's time come again at the end. */
  private static final class WavesWithIds implements Workload {
    private final List<Notification> events = new ArrayList<>();
    private final Map<String, Map<LocalDate, Long>> truth = new HashMap<>();

    private final String settings;

    WavesWithIds(String format, Path folder, StubServer pager) throws IOException {
      settings =
          """
          format: %s
          feeds: {laboratory: {folder: '%s', disease: flu}}
          receivers: {duty: {type: webhook, url: '%s', max-age: 100000d}}
          """
              .formatted(format, Files.createDirectory(folder.resolve("inbox")), pager.url());
      for (Notification event : new Waves().live()) {
        event.setId(events.size() % 2 == 0 ? "event-" + events.size() : null);
        events.add(event);
        if (!event.getReportDate().isAfter(LAST)) {
          truth
              .computeIfAbsent(event.getLocation(), place -> new HashMap<>())
              .merge(event.getDate(), event.getCount(), Long::sum);
        }
      }
      List<Notification> repeats =
          events.stream()
              .filter(
                  event ->
                      event.getId() != null
                          && !event.getDate().isAfter(Waves.START.plusDays(UPGRADE_DAY)))
              .map(event -> Notification.newBuilder(event).setReportDate(LAST).build())
              .toList();
      events.addAll(events.size() - Waves.PLACES.size(), repeats);
    }

    @Override
    public String settings() {
      return settings;
    }

    @Override
    public List<Notification> events() {
      return events;
    }

    @Override
    public void check(TestClient client, Path config) {
      var published = new Published(client);
      published.assertCounts(LAST, truth);
      Topics topics = client.settings().topics();
      assertThat(published.all(topics.rejected(), Rejection.class)).isEmpty();
      assertThat(published.all(topics.estimates(), Estimate.class))
          .filteredOn(estimate -> !estimate.getProvisional())
          .noneMatch(estimate -> estimate.getStatus().equals("failed"))
          .extracting(estimate -> estimate.getLocation() + estimate.getAsOf())
          .doesNotHaveDuplicates()
          .hasSize(Waves.PLACES.size() * Waves.DAYS);
      client.readUntil(
          topics.forecasts(),
          Forecast.class,
          read ->
              read.stream()
                      .filter(one -> one.getAsOf().equals(LAST))
                      .map(Forecast::getLocation)
                      .distinct()
                      .count()
                  == Waves.PLACES.size());
    }
  }
}
