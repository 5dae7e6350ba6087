package io.epistream.app.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.app.Program;
import io.epistream.app.TestClient;
import io.epistream.app.Waves;
import io.epistream.engine.internal.counting.Watermarks;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Rejection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two instances restart in turn, so that for a while they have different files of places. */
@Tag("faults")
class RollingRestartIT {
  private static final int TOWNS = 12;
  private static final int DAYS = 40;

  @TempDir private Path folder;

  /** In the new file every town has another region, two regions are new, and one town joins. */
  @Test
  void theParentsOfTheNewFileAreTheSumsOfTheirTowns() throws Exception {
    IntFunction<String> after = town -> "R" + (town + 1) % 4;
    writePlaces(TOWNS - 1, town -> "R" + town % 2);
    try (var cluster = new Cluster(folder, 1);
        var trial = new Trial(folder, cluster.start().address(), workload(after))) {
      Program first = trial.start("first");
      Program second = trial.start("second");
      trial.streamUntilClosed(10, "Nation");

      writePlaces(TOWNS, after);
      assertThat(first.stop()).isZero();
      trial.streamInto(14);
      trial.start("first");
      for (int day = 16; day <= 28; day += 4) {
        trial.streamInto(day);
      }
      // An old instance and a new one have both had work if a parent of each file has results.
      trial
          .client()
          .readUntil(
              trial.client().settings().topics().estimates(),
              Estimate.class,
              read -> read.stream().anyMatch(one -> one.getLocation().matches("R[23]")));
      assertThat(second.stop()).isZero();
      trial.streamInto(34);
      trial.start("second");
      trial.finish();
    }
  }

  private Workload workload(IntFunction<String> region) {
    List<Notification> events = new ArrayList<>();
    Map<String, Map<LocalDate, Long>> truth = new HashMap<>();
    for (int day = 0; day <= DAYS; day++) {
      for (int town = 0; town < TOWNS; town++) {
        LocalDate date = Waves.START.plusDays(day);
        long count = 20 + town + day % 3;
        // The first town falls silent while the files differ, so nothing later makes up for a loss.
        if (town == 0 && day > 20) {
          continue;
        }
        events.add(
            Notification.newBuilder()
                .setDisease("covid")
                .setLocation("T" + town)
                .setDate(date)
                .setReportDate(date)
                .setCount(count)
                .build());
        for (String place :
            day < DAYS ? List.of("T" + town, region.apply(town), "Nation") : List.<String>of()) {
          truth.computeIfAbsent(place, unused -> new HashMap<>()).merge(date, count, Long::sum);
        }
      }
    }
    truth.remove("T0");
    return new Workload() {
      @Override
      public String settings() {
        return "topologies: [surveillance]\nplaces: places.csv\n";
      }

      @Override
      public List<Notification> events() {
        return events;
      }

      @Override
      public void check(TestClient client, Path config) {
        client.send(
            client.settings().topics().notifications(),
            "covid/T0",
            Notification.class,
            Watermarks.after(client.settings(), "covid", Waves.START.plusDays(DAYS)).subList(0, 1));
        var published = new Published(client);
        published.assertCounts(Waves.START.plusDays(DAYS - 1), truth);
        assertThat(published.all(client.settings().topics().rejected(), Rejection.class)).isEmpty();
      }
    };
  }

  private void writePlaces(int towns, IntFunction<String> region) throws IOException {
    Stream<String> regions =
        IntStream.range(0, towns).mapToObj(region).distinct().map(name -> name + ",Nation");
    Files.write(
        folder.resolve("places.csv"),
        Stream.of(
                Stream.of("location,parent"),
                regions,
                IntStream.range(0, towns).mapToObj(town -> "T" + town + "," + region.apply(town)))
            .flatMap(rows -> rows)
            .toList());
  }
}
