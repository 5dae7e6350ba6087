package io.epistream.engine.internal.surveillance;

import static io.epistream.engine.internal.surveillance.Country.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.Test;

class CaseRecordsTest {
  private static final Settings SETTINGS = Settings.parse("diseases: {covid: {history: 60}}");

  @Test
  void casesAreWithdrawnAndCorrectedHoweverOftenTheFeedIsSent() {
    List<Notification> first = IntStream.range(0, 10).mapToObj(id -> record(id, 9, 9, 1)).toList();
    List<Notification> later =
        IntStream.range(0, 6)
            .mapToObj(id -> id < 4 ? record(id, 9, 11, 0) : record(id, 7, 11, 1))
            .toList();
    List<SpecificRecordBase> results =
        Country.replay(
            SETTINGS,
            Stream.of(first, first, later, first, later, first).flatMap(List::stream).toList());
    assertThat(Country.of("Home", Estimate.class, results))
        .extracting(Estimate::getCases)
        .containsExactly(10L, 4L);
    assertThat(Country.last("Home", Series.class, results).getCases())
        .containsExactly(2L, null, 4L);
  }

  @Test
  void aStrainFoundLaterMovesTheCaseAndAddsNone() {
    Notification typed = Notification.newBuilder(record(1, 0, 3, 1)).setStrain("B").build();
    assertThat(Country.replay(SETTINGS, List.of(record(1, 0, 0, 1), typed)))
        .filteredOn(Estimate.class::isInstance)
        .extracting(one -> one.get("strain") + " " + one.get("cases"))
        .containsExactly("null 1", "null 1", "B 1");
  }

  /**
   * A third of all cases get an earlier onset after five days, which looks like reports that are
   * late.
   */
  @Test
  void correctionsAreNotLearntAsDelays() {
    List<Notification> events = new ArrayList<>();
    for (int day = 0; day < 50; day++) {
      for (int i = 0; i < 30; i++) {
        events.add(record(day * 30 + i, day, day, 1));
        if (day >= 5 && i < 10) {
          events.add(record((day - 5) * 30 + i, Math.max(0, day - 7), day, 1));
        }
      }
    }
    Estimate last = Country.last("Home", Estimate.class, Country.replay(SETTINGS, events));
    assertThat(last.getNowcast()).isCloseTo(30, within(1.0));
    assertThat(last.getRt()).isCloseTo(1, within(0.12));
  }

  @Test
  void whatCannotBeTakenBackIsRefusedAndADateBeforeTheWindowWithdraws() {
    var service = new SimulatedService(SETTINGS);
    service.send(Notification.newBuilder(record(1, 70, 70, 1)).setKind("new").build());
    service.send(record(2, 70, 70, 1));
    assertThat(service.send(record(1, 70, 71, 0)).fault().reason()).isEqualTo("id_in_use");
    assertThat(service.send(record(2, 0, 71, 1)).fault().message()).contains("withdrawn");
    service.pause(child -> true);
    assertThat(Country.last("Home", Series.class, service.results).getCases()).containsExactly(1L);

    Notification anonymous = Notification.newBuilder(record(3, 0, 0, 1)).setId(null).build();
    assertThat(new Validator(SETTINGS).check(anonymous, System.currentTimeMillis()))
        .map(Fault::reason)
        .hasValue("bad_case");
  }

  private static Notification record(int id, int day, int reported, long count) {
    return Notification.newBuilder(Country.event("Home", day, count))
        .setKind("case")
        .setId("c" + id)
        .setReportDate(START.plusDays(reported))
        .build();
  }
}
