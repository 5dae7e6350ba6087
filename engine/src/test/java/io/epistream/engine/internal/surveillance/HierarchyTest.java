package io.epistream.engine.internal.surveillance;

import static io.epistream.engine.internal.surveillance.Country.START;
import static io.epistream.engine.internal.surveillance.Country.TOWNS;
import static io.epistream.engine.internal.surveillance.Country.last;
import static io.epistream.engine.internal.surveillance.Country.of;
import static io.epistream.engine.internal.surveillance.Country.replay;
import static io.epistream.engine.internal.surveillance.Country.town;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.engine.internal.counting.Watermarks;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HierarchyTest {
  private static final List<String> PARENTS = List.of("North", "South", "Nation");

  @TempDir private Path folder;
  private Settings settings;

  @BeforeEach
  void readPlaces() throws IOException {
    settings = Country.settings(folder, TOWNS, "");
  }

  @Test
  void townsAddUpToWhatOneFeedOfTheirSumWouldGive() {
    List<Notification> events = Country.cases(new Random(1), 80, 2.5);
    List<Notification> summed =
        events.stream()
            .map(event -> Notification.newBuilder(event).setLocation("Nation").build())
            .toList();
    List<SpecificRecordBase> results = replay(settings, events);
    assertThat(of("Nation", Estimate.class, results))
        .hasSize(80)
        .isEqualTo(of("Nation", Estimate.class, replay(Settings.parse(""), summed)));
    assertThat(of("Nation", Alert.class, results))
        .filteredOn(alert -> alert.getRule().equals("r0-above-1"))
        .singleElement()
        .matches(alert -> alert.getAsOf().isAfter(START.plusDays(40)));
  }

  @Test
  void everyKindOfCountAndEveryStrainAddsUp() {
    List<Notification> events = new ArrayList<>();
    for (int day = 0; day < 3; day++) {
      events.add(
          Notification.newBuilder(Country.event("T0", day, 100 + 3 * day))
              .setKind("cumulative")
              .setStrain("A")
              .build());
      events.add(
          Notification.newBuilder(Country.event("T1", day, 2))
              .setKind("total")
              .setStrain("A")
              .setDenominator(50L)
              .build());
      events.add(
          Notification.newBuilder(Country.event("T6", day, 1))
              .setKind("case")
              .setId("c")
              .setImported(true)
              .build());
    }
    List<SpecificRecordBase> results = replay(settings, events);
    assertThat(last("Nation", Series.class, results).getCases()).containsExactly(2L, 5L, 6L);
    assertThat(last("Nation", Series.class, results).getImported()).containsExactly(0L, 0L, 1L);
    assertThat(results)
        .filteredOn(
            one ->
                one instanceof Series series
                    && series.getLocation().equals("Nation")
                    && "A".equals(series.getStrain()))
        .last()
        .extracting(one -> one.get("cases"))
        .isEqualTo(List.of(2L, 5L, 5L));
  }

  @Test
  void aRegionThatAlwaysLagsIsADelayAndNotBehind() {
    List<Notification> events = Country.cases(new Random(2), 80, 2.5);
    events.forEach(event -> event.setReportDate(event.getDate().plusDays(town(event) < 6 ? 3 : 0)));
    events.removeIf(event -> event.getReportDate().isAfter(START.plusDays(79)));
    List<SpecificRecordBase> results = replay(settings, events);
    assertThat(
            of("Nation", Estimate.class, results).subList(70, 80).stream()
                .mapToDouble(Estimate::getRt)
                .average()
                .orElseThrow())
        .isCloseTo(1.2, within(0.12));
    assertThat(last("Nation", Series.class, results).getBehind()).isEmpty();
  }

  /** Towns that send their zeros, and small ones that send only their cases. */
  @ParameterizedTest
  @CsvSource({"30, true", "1.2, false"})
  void aRegionThatFallsSilentMakesTheNationIncompleteAndNeverFalling(double level, boolean zeros) {
    List<Notification> events = Country.cases(new Random(3), 80, level);
    events.removeIf(event -> !zeros && event.getCount() == 0);
    List<Estimate> whole = of("Nation", Estimate.class, replay(settings, events));
    events.removeIf(event -> town(event) < 6 && event.getDate().isAfter(START.plusDays(69)));
    List<SpecificRecordBase> results = replay(settings, events);
    assertThat(last("Nation", Series.class, results).getBehind()).contains("North");
    List<Estimate> partial = of("Nation", Estimate.class, results);
    for (int day = 70; day < 80; day++) {
      assertThat(partial.get(day).getRt())
          .as("day %d", day)
          .isGreaterThan(1)
          .isCloseTo(whole.get(day).getRt(), within(0.15));
    }
  }

  @Test
  void aRegionThatJoinsLateOrSkipsDaysIsNoGrowth() {
    List<Notification> events = Country.cases(new Random(4), 40, 30);
    events.removeIf(event -> town(event) < 6 && event.getDate().isBefore(START.plusDays(25)));
    events.removeIf(
        event ->
            town(event) > 7
                && event.getDate().isAfter(START.plusDays(29))
                && event.getDate().isBefore(START.plusDays(34)));
    List<SpecificRecordBase> results = replay(settings, events);
    assertThat(of("Nation", Alert.class, results)).isEmpty();
    assertThat(of("Nation", Estimate.class, results).subList(24, 40))
        .allSatisfy(one -> assertThat(one.getRt()).isCloseTo(1, within(0.12)));
  }

  /**
   * Some towns are exported on day 29 and report daily; the others bring their history on day 40.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void theHistoryThatAChildBringsIsNoReportingDelay(int earlyTowns) {
    List<Notification> events = Country.cases(new Random(9), 41, 30);
    IntStream.range(0, 3 * TOWNS)
        .forEach(i -> events.add(Country.event("T" + i % TOWNS, 41 + i / TOWNS, 30)));
    events.forEach(
        event ->
            event.setReportDate(
                Collections.max(
                    List.of(event.getDate(), START.plusDays(town(event) < earlyTowns ? 29 : 40)))));
    List<Estimate> nation = of("Nation", Estimate.class, replay(settings, events));
    assertThat(nation.subList(nation.size() - 4, nation.size()))
        .allSatisfy(
            one -> {
              assertThat(one.getNowcast()).isCloseTo(one.getCases(), withinPercentage(10));
              assertThat(one.getRt()).isCloseTo(1, within(0.15));
            });
  }

  @Test
  void aTrueCollapseInEveryTownIsSeen() {
    List<Notification> events = Country.cases(new Random(5), 40, 30);
    events.forEach(
        event ->
            event.setCount(
                Math.round(
                    event.getCount()
                        * Math.pow(
                            0.85,
                            Math.max(
                                0, START.plusDays(28).until(event.getDate(), ChronoUnit.DAYS))))));
    assertThat(last("Nation", Estimate.class, replay(settings, events)).getRtUpper())
        .isLessThan(0.8);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void anyInterleavingWithRestartsGivesTheReplayOfTheFiles(long seed) {
    var random = new Random(seed);
    List<Notification> events = Country.cases(random, 60, 5);
    var service = new SimulatedService(settings);
    feed(service, events, random, 0);
    for (String parent : PARENTS) {
      assertSame(parent, service.results, replay(settings, events));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 4})
  void withPausesAndLateChildrenTheLogGivesWhatWasPublished(long seed) {
    var random = new Random(seed);
    List<Notification> events = Country.cases(random, 60, 5);
    events.add(300, Notification.newBuilder(Country.event("T3", 25, 0)).setKind("forget").build());
    var service = new SimulatedService(settings);
    feed(service, events, random, 0.02);
    assertThat(service.results)
        .anyMatch(one -> one instanceof ClockEvent event && event.getAction().equals("late"));
    List<SpecificRecordBase> replayed = service.replayLog();
    PARENTS.forEach(parent -> assertSame(parent, service.results, replayed));
    long inTowns =
        IntStream.range(0, TOWNS)
            .mapToLong(town -> total(last("T" + town, Series.class, service.results)))
            .sum();
    assertThat(total(last("Nation", Series.class, service.results))).isEqualTo(inTowns);
  }

  @Test
  void aParentHasProvisionalResultsBeforeItsChildrenClose() {
    var service = new SimulatedService(settings);
    Country.cases(new Random(6), 30, 30).stream()
        .filter(event -> town(event) < 9 || event.getDate().isBefore(START.plusDays(29)))
        .forEach(service::send);
    service.deliver(child -> true);
    for (int i = 0; i < 2; i++) {
      service.publishProvisional();
      service.deliver(child -> true);
    }
    assertThat(service.results)
        .filteredOn(one -> one instanceof Estimate && one.get("location").equals("North"))
        .last()
        .matches(
            one -> (Boolean) one.get("provisional") && one.get("as_of").equals(START.plusDays(29)));
  }

  @Test
  void aChangedHierarchyRebuildsItsParentsFromTheChildrenAndRetiresTheOthers() throws IOException {
    List<Notification> events = Country.cases(new Random(7), 70, 5);
    var service = new SimulatedService(Settings.parse(""));
    Settings fewer = Country.settings(folder, 9, "");
    for (Notification event : events) {
      if (town(event) == 0 && event.getDate().equals(START.plusDays(20))) {
        service.restart(fewer);
      } else if (town(event) == 0 && event.getDate().equals(START.plusDays(60))) {
        assertThat(total(last("Nation", Series.class, service.results)))
            .isEqualTo(
                events.subList(0, 59 * TOWNS).stream()
                    .filter(one -> town(one) < 9)
                    .mapToLong(Notification::getCount)
                    .sum());
        service.restart(settings);
      }
      service.send(event);
      service.deliver(child -> true);
    }
    service.pause(child -> true);
    for (String parent : PARENTS) {
      assertThat(last(parent, Series.class, service.results).getCases())
          .isEqualTo(last(parent, Series.class, replay(settings, events)).getCases());
      assertThat(of(parent, Estimate.class, service.results))
          .extracting(Estimate::getAsOf)
          .doesNotHaveDuplicates()
          .isSorted();
    }

    service.restart(Settings.parse(""));
    assertThat(last("Nation", Estimate.class, service.results).getStatus()).isEqualTo("retired");
    assertThat(of("Nation", Alert.class, service.results))
        .filteredOn(alert -> alert.getRule().equals("r0-above-1"))
        .last()
        .matches(
            alert ->
                alert.getState().equals("resolved")
                    && alert.getMessage().contains("no longer a parent"));
  }

  @Test
  void watermarksCloseTheParentsOfTownsThatStoppedOrNeverStarted() {
    List<Notification> events = Country.cases(new Random(8), 30, 5);
    events.removeIf(
        event ->
            town(event) == 0 || (town(event) == 7 && event.getDate().isAfter(START.plusDays(9))));
    var service = new SimulatedService(settings);
    events.forEach(service::send);
    service.deliver(child -> true);
    assertThat(of("Nation", Estimate.class, service.results)).isEmpty();

    Watermarks.after(settings, "covid", START.plusDays(29)).forEach(service::send);
    service.publishProvisional();
    service.deliver(child -> true);
    assertThat(of("Nation", Estimate.class, service.results))
        .isEqualTo(of("Nation", Estimate.class, replay(settings, events)).subList(0, 29))
        .isEqualTo(of("Nation", Estimate.class, service.replayLog()));
  }

  /** The towns run at their own speeds, and so do their reports. */
  private void feed(
      SimulatedService service, List<Notification> events, Random random, double pauses) {
    List<Deque<Notification>> towns =
        new ArrayList<>(
            events.stream()
                .collect(
                    Collectors.groupingBy(
                        Country::town, TreeMap::new, Collectors.toCollection(ArrayDeque::new)))
                .values());
    while (!towns.isEmpty()) {
      service.send(
          towns.get(Math.min(random.nextInt(towns.size()), random.nextInt(towns.size()))).remove());
      towns.removeIf(Deque::isEmpty);
      service.deliver(child -> random.nextInt(5) == 0);
      if (random.nextInt(100) == 0) {
        service.restart(settings);
      }
      if (random.nextInt(40) == 0) {
        service.publishProvisional();
      }
      if (random.nextDouble() < pauses) {
        service.pause(child -> random.nextBoolean());
      }
    }
    service.deliver(child -> true);
    service.pause(child -> true);
  }

  private static void assertSame(
      String parent, List<SpecificRecordBase> live, List<SpecificRecordBase> replayed) {
    assertThat(of(parent, Estimate.class, live))
        .isNotEmpty()
        .isEqualTo(of(parent, Estimate.class, replayed));
    assertThat(of(parent, Alert.class, live)).isEqualTo(of(parent, Alert.class, replayed));
  }

  private static long total(Series series) {
    return series.getCases().stream().filter(Objects::nonNull).mapToLong(Long::longValue).sum();
  }
}
