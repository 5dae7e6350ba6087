package io.epistream.engine.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.settings.Places;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A parent stays the sum of its towns, whatever is forgotten, sent again or moved. */
class ParentSumsTest {
  private static final String TWO_REGIONS =
      "T0,North/T1,North/T2,South/T3,South/North,Nation/South,Nation";
  private static final List<String> HIERARCHIES =
      List.of(
          TWO_REGIONS,
          "T0,North/T1,South/T2,South/T3,South/North,Nation/South,Nation",
          "T0,North/T1,North/T2,East/T3,East/T4,East/North,Nation/East,Nation",
          "T1,Nation/T4,Nation");
  private static final List<String> PLACES =
      List.of("T0", "T1", "T2", "T3", "T4", "North", "South", "East", "Nation");

  @TempDir private Path folder;

  /** Places move between instances with the old file and the new, both ways, while reports flow. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aRollingRestartLosesAndDoublesNothing(int seed) throws IOException {
    var random = new Random(seed);
    Settings before = settings(HIERARCHIES.get(random.nextInt(HIERARCHIES.size())), "");
    Settings after = settings(HIERARCHIES.get(random.nextInt(HIERARCHIES.size())), "");
    var service = new SimulatedService(before);
    Map<String, Long> totals = new HashMap<>();
    for (int day = 0; day < 12; day++) {
      for (String town : PLACES.subList(0, 5)) {
        long count = 1 + random.nextInt(9);
        service.send(Country.event(town, day, count));
        totals.merge(town, count, Long::sum);
        if (day > 3) {
          service.move(
              PLACES.get(random.nextInt(PLACES.size())), random.nextBoolean() ? before : after);
        }
        service.deliver(child -> random.nextBoolean());
      }
    }
    service.pause(child -> random.nextBoolean());
    List<String> order = new ArrayList<>(PLACES);
    Collections.shuffle(order, random);
    for (String place : order) {
      service.move(place, after);
      service.deliver(child -> random.nextBoolean());
    }
    settle(service);

    Places places = after.places("covid");
    for (String parent : PLACES.subList(5, PLACES.size())) {
      if (places.isParent(parent)) {
        assertThat(total(parent, service))
            .as(parent)
            .isEqualTo(places.leaves(parent).stream().mapToLong(totals::get).sum());
      }
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("epistream.seeds", 40));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTownThatExpiresOrIsForgottenAndSendsItsHistoryAgainCountsOnce(boolean expires)
      throws IOException {
    var service =
        new SimulatedService(
            settings(
                TWO_REGIONS,
                "diseases: {covid: {history: 60}}\nrules: {farrington: {locations: [Nation]}}"));
    IntStream.range(0, 150).forEach(day -> send(service, day, 10, "T0", "T2"));
    settle(service);
    if (expires) {
      // Only the other town is heard from, for longer than any window.
      service.skip(Duration.ofDays(4000));
      send(service, 150, 0, "T2");
      service.publishProvisional();
      service.deliver(child -> true);
    } else {
      service.send(forget("T0"));
    }
    settle(service);
    assertThat(total("Nation", service)).isEqualTo(1500);
    assertThat(Country.last("North", Estimate.class, service.results).getStatus())
        .isEqualTo("retired");

    IntStream.range(0, 150).forEach(day -> send(service, day, 10, "T0"));
    settle(service);

    assertThat(total("Nation", service)).isEqualTo(3000);
    for (String parent : List.of("North", "Nation")) {
      assertThat(Country.of(parent, Series.class, service.replayLog()))
          .isEqualTo(Country.of(parent, Series.class, service.results));
    }
  }

  @ParameterizedTest
  @CsvSource({"T3, true", "T4, true", "T4, false"})
  void aTownThatIsSentAgainUnderAnyNameIsNoReportingDelay(String name, boolean forgetFirst)
      throws IOException {
    var service = new SimulatedService(settings(TWO_REGIONS, ""));
    IntStream.range(0, 40).forEach(day -> send(service, day, 70, "T0", "T1", "T2", "T3"));
    settle(service);
    if (forgetFirst) {
      service.send(forget("T3"));
      settle(service);
    }
    service.restart(settings(TWO_REGIONS.replace("T3", name), ""));
    settle(service);
    IntStream.range(0, 40).forEach(day -> send(service, day, 70, name));
    settle(service);
    int published = Country.of("Nation", Estimate.class, service.results).size();
    IntStream.range(40, 48).forEach(day -> send(service, day, 70, "T0", "T1", "T2", name));
    settle(service);

    List<Estimate> nation = Country.of("Nation", Estimate.class, service.results);
    assertThat(nation.subList(published - 1, nation.size()))
        .hasSizeGreaterThan(4)
        .allSatisfy(
            one -> {
              assertThat(one.getCases()).isEqualTo(280);
              assertThat(one.getNowcast()).isCloseTo(280, withinPercentage(5));
              assertThat(one.getRt()).isCloseTo(1, within(0.1));
            });
  }

  @Test
  void aParentThatIsMadeAgainKeepsItsTownsOpenDay() throws IOException {
    var service = new SimulatedService(settings(TWO_REGIONS, ""));
    IntStream.range(0, 40).forEach(day -> send(service, day, 70, "T0", "T1", "T2"));
    service.publishProvisional();
    service.deliver(child -> true);
    service.restart(settings(TWO_REGIONS.replace("T3", "T4"), ""));
    service.deliver(child -> true);
    IntStream.range(0, 40).forEach(day -> send(service, day, 70, "T4"));
    for (int i = 0; i < 2; i++) {
      service.publishProvisional();
      service.deliver(child -> true);
    }

    assertThat(service.results)
        .filteredOn(one -> one instanceof Estimate && one.get("location").equals("Nation"))
        .last()
        .extracting(one -> one.get("date"), one -> one.get("cases"))
        .containsExactly(Country.START.plusDays(39), 280L);
  }

  @Test
  void aCountThatBecomesTheBaselineOfRunningTotalsLeavesTheParent() throws IOException {
    var service = new SimulatedService(settings(TWO_REGIONS, ""));
    for (String kind : List.of("total", "cumulative")) {
      IntStream.range(0, 5)
          .forEach(
              day ->
                  service.send(
                      Notification.newBuilder(Country.event("T0", day, 500 + 10 * day))
                          .setKind(kind)
                          .build()));
      settle(service);
    }

    assertThat(total("Nation", service)).isEqualTo(total("T0", service)).isEqualTo(40);
  }

  /** The first town doubles its tests, and so its cases, between days 60 and 70. */
  @ParameterizedTest
  @CsvSource({"10, 0, 1.0", "3000, 0, 1.0", "3000, 40, 1.0", "10, 0, 1.04"})
  void aDenominatorCorrectsOnlyTheCasesThatItCovers(int cases, int testsFrom, double othersGrowth)
      throws IOException {
    List<Notification> events = new ArrayList<>();
    List<Notification> steady = new ArrayList<>();
    for (int day = 0; day < 73; day++) {
      double effort = 1 + Math.min(10, Math.max(0, day - 60)) / 10.0;
      Notification tested = Country.event("T0", day, Math.round(cases * effort));
      tested.setDenominator(day < testsFrom ? null : Math.round(100 * cases * effort));
      Notification others =
          Country.event("T2", day, Math.round(800 * Math.pow(othersGrowth, Math.max(0, day - 50))));
      events.addAll(List.of(tested, others));
      steady.addAll(List.of(Country.event("T0", day, cases), others));
    }
    Settings settings = settings(TWO_REGIONS, "");
    List<SpecificRecordBase> results = Country.replay(settings, events);

    assertThat(Country.last("Nation", Estimate.class, results).getRt())
        .isCloseTo(
            Country.last("Nation", Estimate.class, Country.replay(settings, steady)).getRt(),
            within(0.03));
    assertThat(Country.last("North", Series.class, results).getDenominators())
        .endsWith(200L * cases);
  }

  @Test
  void aParentsOwnRowsAreRefused() throws IOException {
    assertThat(
            new Validator(settings(TWO_REGIONS, ""))
                .check(Country.event("North", 0, 5), Long.MAX_VALUE / 1_000_000))
        .map(Fault::reason)
        .hasValue("parent_location");
  }

  private Settings settings(String rows, String more) throws IOException {
    Files.writeString(
        folder.resolve("places.csv"),
        "location,parent\n" + rows.replace('/', '\n') + "\nNation,\n");
    return Settings.parse("places: places.csv\n" + more, folder, Map.of());
  }

  private static void send(SimulatedService service, int day, int count, String... towns) {
    Stream.of(towns).forEach(town -> service.send(Country.event(town, day, count)));
    service.deliver(child -> true);
  }

  private static Notification forget(String town) {
    return Notification.newBuilder(Country.event(town, 0, 0)).setKind("forget").build();
  }

  private static void settle(SimulatedService service) {
    service.deliver(child -> true);
    service.pause(child -> true);
    service.pause(child -> true);
  }

  private static long total(String place, SimulatedService service) {
    return Country.last(place, Series.class, service.results).getCases().stream()
        .filter(Objects::nonNull)
        .mapToLong(Long::longValue)
        .sum();
  }
}
