package io.epistream.app.internal.faults;

import static io.epistream.app.RunningService.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.epistream.app.Main;
import io.epistream.app.Ports;
import io.epistream.app.Program;
import io.epistream.app.internal.web.Http;
import io.epistream.testing.NeedsProgram;
import io.epistream.testing.StubServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service and its embedded broker, on a host whose clock is ahead and is then put right. */
@Tag("faults")
@NeedsProgram("faketime")
class ClockIT {
  private static final int TOWNS = 40;
  private static final String ONLY_SURVEILLANCE = "topologies: [surveillance]";

  @TempDir private Path folder;
  private final int port = Ports.free();
  private final int kafkaPort = Ports.free();
  private final Http http = new Http(URI.create("http://127.0.0.1:" + port));

  @Test
  void whatWasSentFourDaysAheadIsCountedAfterARestartAtTheTrueTime() throws Exception {
    try (Program ahead = start("+4d", ONLY_SURVEILLANCE)) {
      post("X", 5);
      awaitCases("X", 5);
      // These histories take a while to estimate, so most still wait when it dies.
      String histories =
          IntStream.range(0, TOWNS * 200)
              .mapToObj(i -> event("T" + i % TOWNS, 199 - i / TOWNS, 30))
              .collect(Collectors.joining(",", "[", "]"));
      assertThat(http.post(histories).status()).isEqualTo(202);
      await()
          .atMost(PATIENCE)
          .until(() -> IntStream.range(0, TOWNS).anyMatch(town -> !cases("T" + town).isEmpty()));
      assertThat(ahead.isAlive()).isTrue();
    }
    try (Program right = start("+0", ONLY_SURVEILLANCE)) {
      post("X", 7);
      awaitCases("X", 12);
      for (int town = 0; town < TOWNS; town++) {
        String name = "T" + town;
        await()
            .atMost(PATIENCE)
            .untilAsserted(() -> assertThat(cases(name)).hasSize(200).containsOnly(30L));
      }
      assertThat(right.output()).doesNotContain("InvalidTimestampException");
      assertThat(right.stop()).isZero();
    }
    try (Program again = start("+0", ONLY_SURVEILLANCE)) {
      awaitCases("X", 12);
      assertThat(again.stop()).isZero();
    }
  }

  @Test
  void itCarriesOnAfterASetbackOfFiveHoursWhileItRuns() throws Exception {
    Path inbox = Files.createDirectory(folder.resolve("inbox"));
    String settings =
        "feeds: {lab: {folder: inbox, disease: measles, every: 100ms, settle: 200ms}}\nreceivers: {duty: {type: webhook, url: '%s', max-age: 100000d}}";
    try (var pager = new StubServer();
        Program service = start("+5h", settings.formatted(pager.url()))) {
      post("X", 5);
      awaitCases("X", 5);

      Files.writeString(folder.resolve("offset"), "+0");
      service.awaitMatch("(?s)The clock was set back by 1[78]\\d{3} s.*is ready");
      post("X", 7);

      awaitCases("X", 12);
      Files.writeString(inbox.resolve("lab.csv"), "date,location,new_cases\n2024-09-01,Lab,1\n");
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  pager.requests().stream()
                      .anyMatch(request -> request.body().contains("any-case")));
      assertThat(http.get("/health/ready").status()).isEqualTo(200);
      assertThat(service.stop()).isZero();
    }
  }

  private Program start(String offset, String settings) throws IOException, InterruptedException {
    Map<String, String> faked =
        Map.of(
            "LD_PRELOAD",
                Program.run(folder, "faketime", "-m", "-f", "+0", "printenv", "LD_PRELOAD").strip(),
            "FAKETIME_TIMESTAMP_FILE",
                Files.writeString(folder.resolve("offset"), offset).toString(),
            "FAKETIME_CACHE_DURATION", "1",
            "FAKETIME_DONT_FAKE_MONOTONIC", "1",
            "FAKETIME_FORCE_MONOTONIC_FIX", "0");
    Path config =
        Files.writeString(
            folder.resolve("epistream.yaml"), "partitions: 2\nquiet: 1h\n" + settings);
    return Program.java(
            faked,
            folder,
            Main.class.getName(),
            "run",
            "--config",
            config,
            "--data-dir",
            folder.resolve("data"),
            "--port",
            port,
            "--kafka-port",
            kafkaPort)
        .awaitOutput("is ready");
  }

  private void post(String location, int count) {
    assertThat(http.post(event(location, 0, count)).status()).isEqualTo(202);
  }

  private static String event(String location, int daysBefore, int count) {
    return "{\"disease\":\"covid\",\"location\":\"%s\",\"date\":\"%s\",\"count\":%d}"
        .formatted(location, LocalDate.of(2024, 9, 1).minusDays(daysBefore), count);
  }

  private void awaitCases(String location, long count) {
    await()
        .atMost(PATIENCE)
        .untilAsserted(() -> assertThat(cases(location)).containsExactly(count));
  }

  private List<Long> cases(String location) {
    List<Long> cases = new ArrayList<>();
    http.get("/api/series/covid/" + location)
        .json()
        .at("/series/cases")
        .forEach(count -> cases.add(count.asLong()));
    return cases;
  }
}
