package io.epistream.streams.internal.surveillance;

import static io.epistream.streams.internal.surveillance.Events.START;
import static io.epistream.streams.internal.surveillance.Events.covid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.epistream.engine.internal.records.Retirements;
import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.schemas.Alert;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Rejection;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Days that are half loaded, locations that end, and failures that concern one location. */
class LocationLifecycleTest {
  private static final Duration MOMENT = Duration.ofSeconds(3);
  private static final Duration LONG_PAUSE = Duration.ofMinutes(11);

  @TempDir private Path folder;
  private SurveillanceDriver driver;

  @AfterEach
  void stop() {
    driver.close();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 20})
  void aPauseInTheMiddleOfABackfilledDayDoesNotCloseIt(int casesAnEvent) {
    start("");
    List<Notification> events = level(41, casesAnEvent);
    int middle = events.size() - 3 * 100 / casesAnEvent / 2;
    events.subList(0, middle).forEach(driver::send);
    driver.pass(LONG_PAUSE);

    assertThat(driver.clockEvents())
        .extracting(ClockEvent::getAction, ClockEvent::getDay)
        .containsExactly(tuple("hold", START.plusDays(39)));
    List<Estimate> live = new ArrayList<>(driver.estimates());
    assertThat(live.get(live.size() - 1))
        .matches(Estimate::getProvisional)
        .matches(last -> last.getR0() > 0.9, "no fall is read");

    events.subList(middle, events.size()).forEach(driver::send);
    driver.pass(LONG_PAUSE);
    live.addAll(driver.estimates());
    List<SpecificRecordBase> replayed = new ArrayList<>();
    new EventReplay(driver.settings()).replay(events, replayed::add, (event, fault) -> {});
    assertThat(live)
        .filteredOn(one -> !one.getProvisional())
        .hasSize(41)
        .isEqualTo(Events.only(Estimate.class, replayed));
  }

  @Test
  void aTrueCollapseInAFeedOfCountsStillCloses() {
    start("");
    for (int day = 0; day < 30; day++) {
      driver.send(covid("X", day, day < 29 ? 500 : 20));
    }
    driver.pass(LONG_PAUSE);
    assertThat(driver.clockEvents()).extracting(ClockEvent::getAction).containsExactly("close");
  }

  @Test
  void aFeedThatBreaksOffInMidDayGoesStaleOnce() {
    start("rules: {silent: {type: stale, days: 2}}");
    level(20, 20).subList(0, 97).forEach(driver::send);
    driver.pass(LONG_PAUSE);
    assertThat(driver.alerts())
        .extracting(Alert::getRule, Alert::getState)
        .containsExactly(tuple("silent", "firing"));

    driver.send(covid("X", 30, 100));
    driver.pass(MOMENT);
    assertThat(driver.alerts()).isEmpty();
    driver.send(covid("X", 31, 100));
    assertThat(driver.alerts())
        .extracting(Alert::getRule, Alert::getState)
        .containsExactly(tuple("silent", "resolved"));
  }

  @Test
  void aLocationExpiresWithItsIdsOnceItHasBeenSilentForItsWholeWindow() {
    start("diseases: {covid: {history: 60}}");
    driver.send(Notification.newBuilder(covid("X", 0, 1)).setId("a").setKind("case").build());
    for (int id = 0; id < 100; id++) {
      driver.send(Notification.newBuilder(covid("X", 0, 1)).setId("n" + id).build());
    }
    driver.pass(Duration.ofDays(59));
    assertThat(driver.stored("ids")).isOne();
    assertThat(driver.estimates()).noneMatch(Retirements::isRetirement);

    driver.pass(Duration.ofDays(1));
    assertThat(driver.estimates()).singleElement().matches(Retirements::isRetirement);
    assertThat(List.of("open-days", "memory", "ids")).allMatch(store -> driver.stored(store) == 0);
  }

  @Test
  void forgettingResolvesAlertsAndLeavesOtherLocationsAlone() {
    start("");
    driver.send(Notification.newBuilder(covid("Lima2", 0, 1)).setId("a").setKind("case").build());
    for (Notification event : Events.wave("Lima").subList(0, 45)) {
      driver.send(Notification.newBuilder(event).setId("on " + event.getDate()).build());
    }
    List<String> firing = driver.alerts().stream().map(Alert::getId).toList();
    driver.send(Events.forget("Lima"));
    driver.send(Events.forget("Lima"));

    assertThat(driver.alerts())
        .isNotEmpty()
        .allMatch(alert -> alert.getState().equals("resolved"))
        .extracting(Alert::getId)
        .isEqualTo(firing);
    assertThat(driver.estimates()).last().matches(Retirements::isRetirement);
    assertThat(driver.rejections())
        .extracting(Rejection::getReason)
        .containsExactly("unknown_location");
    assertThat(driver.stored("ids")).isOne();
    assertThat(driver.stored("memory")).isZero();

    driver.send(covid("Lima", 0, 7));
    driver.pass(MOMENT);
    assertThat(driver.estimates())
        .extracting(Estimate::getLocation, Estimate::getAsOf, Estimate::getCases)
        .contains(tuple("Lima", START, 7L));
  }

  @Test
  void anExportsHeaderMakesItsCorrectionOneReportAndAWrongOneIsRejected() {
    start("");
    driver.send(covid("X", 0, 5));
    driver.send(covid("X", 0, 1), "tomorrow");
    driver.send(covid("X", 0, 1), START.plusDays(101).toString());
    driver.send(covid("X", 0, 2), START.plusDays(2).toString());
    driver.send(covid("X", 1, 6));
    driver.send(covid("X", 2, 7));
    driver.pass(LONG_PAUSE);

    assertThat(driver.rejections())
        .extracting(Rejection::getReason)
        .containsExactly("unreadable", "future_date");
    assertThat(driver.estimates())
        .filteredOn(one -> !one.getProvisional())
        .extracting(Estimate::getAsOf, Estimate::getCases)
        .containsExactly(tuple(START, 5L), tuple(START.plusDays(2), 7L));
  }

  @Test
  void casesOfAnyNumberOfStrainsCountInTheWhole() {
    start("diseases: {covid: {history: 2000}}");
    for (int i = 0; i < 120; i++) {
      driver.send(
          Notification.newBuilder(covid("X", 0, 2))
              .setStrain("s" + i)
              .setKind(i < 60 ? "total" : "new")
              .build());
    }
    driver.send(covid("X", 1, 1));
    assertThat(driver.rejections()).isEmpty();
    assertThat(driver.estimates())
        .hasSize(51)
        .first()
        .extracting(Estimate::getCases)
        .isEqualTo(240L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ledger", "estimator", "alerts"})
  void damagedStateIsSetAsideAndForgettingClearsIt(String part) {
    start("");
    driver.send(covid("Bad", 0, 1));
    driver.damage("memory", "covid/Bad/" + part);
    for (int day = 1; day < 4; day++) {
      driver.send(covid("Bad", day, 1));
      driver.send(covid("Good", day, 1));
    }
    driver.pass(LONG_PAUSE);
    assertThat(driver.estimates()).filteredOn(one -> one.getLocation().equals("Good")).hasSize(4);
    assertThat(driver.count("epistream.series.failures", "topology", "surveillance"))
        .isBetween(3.0, 10.0);
    assertThat(driver.rejections()).hasSize(part.equals("ledger") ? 3 : 0);

    driver.send(Events.forget("Bad"));
    assertThat(driver.estimates()).singleElement().matches(Retirements::isRetirement);
    driver.send(covid("Bad", 5, 9));
    driver.pass(MOMENT);
    assertThat(driver.estimates()).extracting(Estimate::getCases).containsExactly(9L);
  }

  /** Returns 100 cases a day, each reported on its own day. */
  private static List<Notification> level(int days, int casesAnEvent) {
    List<Notification> events = new ArrayList<>();
    for (int i = 0; i < days * 100; i += casesAnEvent) {
      events.add(covid("X", i / 100, casesAnEvent));
    }
    return events;
  }

  private void start(String yaml) {
    driver =
        new SurveillanceDriver(
            folder, yaml, START.plusDays(100).atStartOfDay().toInstant(ZoneOffset.UTC));
  }
}
