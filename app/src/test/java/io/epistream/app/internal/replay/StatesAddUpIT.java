package io.epistream.app.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.app.Cli;
import io.epistream.app.RunningService;
import io.epistream.app.TestBroker;
import io.epistream.app.internal.topics.NotificationSender;
import io.epistream.engine.internal.counting.Watermarks;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Series;
import io.epistream.schemas.Topics;
import io.epistream.testing.NeedsShared;
import io.epistream.testing.Shared;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The US states' weekly admissions, with their real revisions, through three partitions. */
@NeedsShared
class StatesAddUpIT {
  private static final String DISEASE = "covid-us";

  @TempDir private Path folder;

  @Test
  void theNationIsTheSumOfItsStatesLiveAndReplayed() throws Exception {
    String yaml =
        """
        topic-prefix: t%s
        partitions: 3
        topologies: surveillance
        places: %s
        diseases: {covid-us: {preset: covid, period: week}}
        """
            .formatted(UUID.randomUUID(), Shared.file("bench/hubs/places.csv"));
    Path config = Files.writeString(folder.resolve("epistream.yaml"), yaml);
    Path cases = Shared.file("bench/hubs/cases.csv.gz");
    String only = "disease=" + DISEASE;
    assertThat(
            Cli.run(
                    "replay",
                    cases,
                    "--where",
                    only,
                    "--config",
                    config,
                    "--no-forecasts",
                    "--out",
                    folder)
                .exit())
        .isZero();
    List<String> replayed =
        Files.readAllLines(folder.resolve("estimates.csv")).stream()
            .filter(line -> line.startsWith(DISEASE + ",US,"))
            .toList();
    LocalDate last = LocalDate.parse(replayed.get(replayed.size() - 1).split(",", -1)[3]);

    try (var service = new RunningService(folder.resolve("data"), yaml)) {
      assertThat(
              Cli.run(
                      "ingest",
                      cases,
                      "--where",
                      only,
                      "--config",
                      config,
                      "--bootstrap-servers",
                      TestBroker.address())
                  .exit())
          .isZero();
      Topics topics = service.settings().topics();
      try (var sender = new NotificationSender(service.settings(), TestBroker.address())) {
        Watermarks.after(service.settings(), DISEASE, last.plusDays(1)).forEach(sender::send);
      }
      List<Estimate> live =
          service
              .client()
              .readUntil(
                  topics.estimates(),
                  Estimate.class,
                  read -> closed(read, "US").stream().anyMatch(one -> one.getAsOf().equals(last)));
      assertThat(closed(live, "US"))
          .map(one -> ResultFile.ESTIMATES.lines(one).strip())
          .hasSizeGreaterThan(20)
          .isEqualTo(replayed);

      assertStatesAddUp(service, last);
    }
  }

  private static void assertStatesAddUp(RunningService service, LocalDate last) {
    List<Series> curves =
        service
            .client()
            .readUntil(
                service.settings().topics().series(),
                Series.class,
                read ->
                    read.stream()
                            .filter(one -> !one.getProvisional() && one.getAsOf().equals(last))
                            .count()
                        == 52);
    Map<Boolean, Long> totals =
        curves.stream()
            .filter(one -> !one.getProvisional() && one.getAsOf().equals(last))
            .collect(
                Collectors.partitioningBy(
                    one -> one.getLocation().equals("US"),
                    Collectors.summingLong(
                        one ->
                            one.getCases().stream()
                                .filter(Objects::nonNull)
                                .mapToLong(Long::longValue)
                                .sum())));
    assertThat(totals.get(true)).isPositive().isEqualTo(totals.get(false));
  }

  private static List<Estimate> closed(List<Estimate> estimates, String location) {
    return estimates.stream()
        .filter(one -> !one.getProvisional() && one.getLocation().equals(location))
        .toList();
  }
}
