package io.epistream.app.internal.input;

import static io.epistream.app.RunningService.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.epistream.app.Cli;
import io.epistream.app.RunningService;
import io.epistream.app.TestBroker;
import io.epistream.app.internal.web.Http;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An operator makes seeded sequences of mistakes with the commands, on a running service, and then
 * the runbook's repairs. Each disease has a sequence of its own, and all share the restarts.
 */
class RepairsIT {
  static final LocalDate START = LocalDate.of(2024, 1, 1);
  static final int DAYS = 36;
  private static final List<String> DISEASES = List.of("a", "b", "c");
  static final List<String> TOWNS = List.of("Alta", "Baja", "Cima");
  static final List<String> PARENTS = List.of("North", "South", "Nation");
  private static final String RIGHT_PLACES =
      "Alta,North/Baja,North/Cima,South/North,Nation/South,Nation";
  private static final List<String> WRONG_PLACES =
      List.of(
          "Alta,North/Baja,South/Cima,South/North,Nation/South,Nation",
          "Alta,East/Bajo,East/Cima,South/East,Nation/South,Nation",
          "Alta,Nation/Baja,Nation");

  private enum Mistake {
    WRONG_KIND,
    WRONG_FILE,
    OLDER_FILE,
    RENAME,
    FORGET,
    RIGHT_FILE
  }

  @TempDir private Path folder;
  private final String prefix = "t" + UUID.randomUUID();
  private final List<String> done = new ArrayList<>();
  private RunningService service;
  private Outcomes outcomes;
  private Path config;

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("epistream.seeds", 1));
  }

  @AfterEach
  void stop() {
    service.close();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void afterAnyMistakesTheRepairsGiveAFreshLoadOfTheRightFile(int seed) throws IOException {
    var random = new Random(new SplittableRandom(seed).nextLong());
    Map<String, Map<String, long[]>> right = new TreeMap<>();
    DISEASES.forEach(disease -> right.put(disease, outbreak(random, DAYS)));
    for (int round = 0; round < 2; round++) {
      restart(
          random.nextInt(3) == 0
              ? RIGHT_PLACES
              : WRONG_PLACES.get(random.nextInt(WRONG_PLACES.size())),
          "300ms",
          DISEASES);
      for (int step = 0; step < 3 * DISEASES.size(); step++) {
        String disease = DISEASES.get(step % DISEASES.size());
        make(
            Mistake.values()[random.nextInt(Mistake.values().length)],
            disease,
            right.get(disease),
            random);
      }
    }

    restart(RIGHT_PLACES, "300ms", DISEASES);
    for (String disease : DISEASES) {
      ingest(disease, right.get(disease), "--kind=new", "--full-export");
    }
    for (String disease : DISEASES) {
      Map<String, Series> fresh =
          outcomes.lastClosed(outcomes.freshLoad(disease, right.get(disease)), DAYS - 1);
      eventually(
          () ->
              fresh.forEach(
                  (place, series) ->
                      assertThat(outcomes.shown(disease, place))
                          .as("%s in %s after %s", disease, place, done)
                          .isEqualTo(outcomes.cases(series))));
    }

    // A fresh load is one that the wall clock does not cut into.
    restart(RIGHT_PLACES, "1h", DISEASES);
    for (String disease : DISEASES) {
      assertThat(command("forget", "--disease", disease, "--all").exit()).as("%s", done).isZero();
      ingest(disease, right.get(disease), "--kind=new");
    }
    for (String disease : DISEASES) {
      List<SpecificRecordBase> fresh = outcomes.freshLoad(disease, right.get(disease));
      assertThat(outcomes.firing(fresh)).isNotEmpty();
      eventually(
          () -> {
            List<SpecificRecordBase> published = outcomes.published(disease);
            assertThat(outcomes.lastClosed(published, DAYS - 2))
                .as("%s", done)
                .isEqualTo(outcomes.lastClosed(fresh, DAYS - 2));
            assertThat(outcomes.firing(published)).as("%s", done).isEqualTo(outcomes.firing(fresh));
          });
    }
  }

  @Test
  void aDiseaseThatLeavesTheSettingsResolvesItsAlertsAndCanBeForgotten() throws IOException {
    restart(RIGHT_PLACES, "1h", DISEASES);
    ingest("a", outbreak(new Random(1), DAYS), "--kind=new");
    eventually(
        () ->
            assertThat(outcomes.firing(outcomes.published("a")))
                .anyMatch(alert -> alert.startsWith("Nation")));

    restart(RIGHT_PLACES, "1h", List.of("b"));
    eventually(() -> assertThat(outcomes.firing(outcomes.published("a"))).isEmpty());
    assertThat(command("forget", "--disease=a", "--location=Alta").out())
        .contains("Forgot a in Alta");
    assertThat(command("forget", "--disease=a", "--all").out())
        .contains("Forgot a in all its 5 locations");
    eventually(
        () ->
            assertThat(new Http(service.address()).get("/api/summary").json().get("diseases"))
                .isEmpty());
    assertThat(command("forget", "--disease=a", "--all").err())
        .contains("follows a in no location");
    assertThat(command("forget", "--disease=a").err()).contains("either --location or --all");
  }

  @Test
  void aRunningFeedSendsAForgottenHistoryWithItsNextChange() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("inbox"));
    Files.writeString(
        inbox.resolve("1.csv"), "date,location,count\n2024-01-01,X,5\n2024-01-02,X,6\n");
    start("feeds: {lab: {folder: inbox, disease: covid, kind: new, every: 50ms, settle: 100ms}}");
    eventually(() -> assertThat(outcomes.shown("covid", "X")).hasSize(2));

    assertThat(command("forget", "--disease=covid", "--location=X").exit()).isZero();
    eventually(() -> assertThat(outcomes.shown("covid", "X")).isEmpty());
    Files.writeString(inbox.resolve("2.csv"), "date,location,count\n2024-01-03,X,7\n");

    eventually(() -> assertThat(outcomes.shown("covid", "X").values()).containsExactly(5L, 6L, 7L));
  }

  private void make(Mistake mistake, String disease, Map<String, long[]> right, Random random)
      throws IOException {
    done.add(disease + " " + mistake);
    Map<String, long[]> file = new TreeMap<>(right);
    String kind = "--kind=new";
    switch (mistake) {
      case WRONG_KIND -> {
        if (random.nextBoolean()) {
          kind = "--kind=cumulative";
        } else {
          file.replaceAll(
              (town, counts) ->
                  IntStream.rangeClosed(1, DAYS)
                      .mapToLong(days -> Arrays.stream(counts, 0, days).sum())
                      .toArray());
        }
      }
      case WRONG_FILE -> file = outbreak(random, DAYS - 8 + random.nextInt(16));
      case OLDER_FILE -> {
        int days = DAYS - 1 - random.nextInt(10);
        file.replaceAll(
            (town, counts) ->
                IntStream.range(0, days)
                    .mapToLong(day -> day < days - 3 ? counts[day] : counts[day] / 2)
                    .toArray());
      }
      case RENAME -> file.put("Bajo", file.remove("Baja"));
      case FORGET -> {
        // Its exit says only whether an earlier step had sent the town.
        command(
            "forget", "--disease", disease, "--location", TOWNS.get(random.nextInt(TOWNS.size())));
        return;
      }
      case RIGHT_FILE -> {}
    }
    ingest(
        disease,
        file,
        random.nextInt(4) == 0 ? new String[] {kind, "--full-export"} : new String[] {kind});
  }

  /** The first town grows from day 16, and the others may. */
  private static Map<String, long[]> outbreak(Random random, int days) {
    Map<String, long[]> counts = new TreeMap<>();
    for (String town : TOWNS) {
      double growth = counts.isEmpty() || random.nextBoolean() ? 1.1 : 1;
      counts.put(
          town,
          IntStream.range(0, days)
              .mapToLong(
                  day ->
                      Math.round(
                          (80 + random.nextInt(12)) * Math.pow(growth, Math.max(0, day - 16))))
              .toArray());
    }
    return counts;
  }

  private void restart(String places, String quiet, List<String> diseases) throws IOException {
    done.add("restart with " + places);
    Files.writeString(
        folder.resolve("places.csv"), "location,parent\nNation,\n" + places.replace('/', '\n'));
    start(
        "places: places.csv\nquiet: %s\ndiseases: {%s}"
            .formatted(
                quiet,
                diseases.stream()
                    .map(name -> name + ": {generation-interval: {mean: 5, sd: 2}}")
                    .collect(Collectors.joining(", "))));
  }

  private void start(String yaml) throws IOException {
    if (service != null) {
      service.close();
    }
    config =
        Files.writeString(
            folder.resolve("epistream.yaml"),
            "topologies: [surveillance]\npartitions: 2\ntopic-prefix: " + prefix + "\n" + yaml);
    service = new RunningService(folder.resolve("data"), Settings.load(config, Map.of()));
    outcomes = new Outcomes(service);
  }

  private void ingest(String disease, Map<String, long[]> counts, String... flags)
      throws IOException {
    var csv = new StringBuilder("date,location,count\n");
    counts.forEach(
        (town, cases) ->
            IntStream.range(0, cases.length)
                .forEach(
                    day -> csv.append(START.plusDays(day) + "," + town + "," + cases[day] + "\n")));
    Path file = Files.writeString(folder.resolve("cases.csv"), csv);
    Cli cli =
        command(
            Stream.concat(Stream.of("ingest", file, "--disease", disease), Stream.of(flags))
                .toArray());
    assertThat(cli.exit()).as(cli.err()).isZero();
  }

  private Cli command(Object... words) {
    return Cli.run(
        Stream.concat(
                Stream.of(words),
                Stream.of("--config", config, "--bootstrap-servers", TestBroker.address()))
            .toArray());
  }

  private static void eventually(ThrowingRunnable check) {
    await().atMost(PATIENCE).untilAsserted(check);
  }
}
