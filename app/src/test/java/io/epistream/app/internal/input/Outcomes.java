package io.epistream.app.internal.input;

import static io.epistream.app.internal.input.RepairsIT.DAYS;
import static io.epistream.app.internal.input.RepairsIT.PARENTS;
import static io.epistream.app.internal.input.RepairsIT.START;
import static io.epistream.app.internal.input.RepairsIT.TOWNS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.epistream.app.RunningService;
import io.epistream.app.TestBroker;
import io.epistream.app.internal.topics.TopicReader;
import io.epistream.app.internal.web.Http;
import io.epistream.engine.internal.records.Retirements;
import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.Notification;
import io.epistream.schemas.PlainJson;
import io.epistream.schemas.Series;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;

/** What a service has made of the files of {@link RepairsIT}, and what a fresh load would. */
record Outcomes(RunningService service) {
  List<SpecificRecordBase> freshLoad(String disease, Map<String, long[]> counts) {
    List<Notification> events = new ArrayList<>();
    counts.forEach(
        (town, cases) ->
            IntStream.range(0, cases.length)
                .forEach(
                    day ->
                        events.add(
                            Notification.newBuilder()
                                .setDisease(disease)
                                .setLocation(town)
                                .setDate(START.plusDays(day))
                                .setCount(cases[day])
                                .setKind("total")
                                .build())));
    List<SpecificRecordBase> results = new ArrayList<>();
    new EventReplay(service.settings())
        .replay(
            events,
            results::add,
            (event, fault) -> {
              throw new AssertionError(fault);
            });
    return results;
  }

  /** Returns the series, but for those that were retired since, and then the alerts. */
  List<SpecificRecordBase> published(String disease) {
    Settings settings = service.settings();
    List<SpecificRecordBase> records = new ArrayList<>();
    for (Class<? extends SpecificRecordBase> type : List.of(Series.class, Alert.class)) {
      var reader = settings.wire().serde(type).deserializer();
      try (var topic =
          new TopicReader(
              settings,
              TestBroker.address(),
              type == Series.class ? settings.topics().series() : settings.topics().alerts())) {
        topic.readAll(
            bytes -> {
              SpecificRecordBase record =
                  reader.deserialize(bytes.topic(), bytes.headers(), bytes.value());
              if (record.get("disease").equals(disease) && Retirements.isRetirement(record)) {
                records.removeIf(earlier -> earlier.get("location").equals(record.get("location")));
              } else if (record.get("disease").equals(disease)) {
                records.add(record);
              }
            });
      }
    }
    return records;
  }

  /** Returns each place's last closed series up to a day, or any other that it has. */
  Map<String, Series> lastClosed(List<SpecificRecordBase> records, int day) {
    Map<String, Series> last = new TreeMap<>();
    for (SpecificRecordBase record : records) {
      if (record instanceof Series series
          && (!last.containsKey(series.getLocation())
              || (!series.getProvisional() && !series.getAsOf().isAfter(START.plusDays(day))))) {
        last.put(series.getLocation(), series);
      }
    }
    assertThat(last)
        .containsKeys(TOWNS.toArray(String[]::new))
        .containsKeys(PARENTS.toArray(String[]::new));
    return last;
  }

  /** Returns the alerts that fire, but for those of the last day, which stays open. */
  List<String> firing(List<SpecificRecordBase> records) {
    Map<String, String> firing = new TreeMap<>();
    for (SpecificRecordBase record : records) {
      if (record instanceof Alert alert) {
        boolean fires =
            alert.getState().equals("firing") && !alert.getSince().equals(START.plusDays(DAYS - 1));

        firing.compute(
            alert.getId(),
            (id, earlier) ->
                fires
                    ? alert.getLocation() + " " + alert.getRule() + " since " + alert.getSince()
                    : null);
      }
    }
    return List.copyOf(firing.values());
  }

  /** Returns the cases on a place's page, by day. A withdrawn day is zero, and is left out. */
  Map<LocalDate, Long> shown(String disease, String place) {
    JsonNode series =
        new Http(service.address())
            .get("/api/series/" + disease + "/" + place)
            .json()
            .path("series");
    return series.isObject()
        ? cases(PlainJson.read(series.toString().getBytes(StandardCharsets.UTF_8), Series.class))
        : Map.of();
  }

  Map<LocalDate, Long> cases(Series series) {
    Map<LocalDate, Long> byDay = new TreeMap<>();
    List<Long> cases = series.getCases();
    IntStream.range(0, cases.size())
        .forEach(i -> byDay.put(series.getDate().minusDays(cases.size() - 1 - i), cases.get(i)));
    byDay.values().removeIf(count -> count == null || count == 0);
    return byDay;
  }
}
