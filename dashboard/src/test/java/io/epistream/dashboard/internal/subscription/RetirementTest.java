package io.epistream.dashboard.internal.subscription;

import static io.epistream.testing.records.SampleResults.DAY;
import static io.epistream.testing.records.SampleResults.TODAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.dashboard.internal.view.ResultsView;
import io.epistream.dashboard.internal.view.SeriesId;
import io.epistream.dashboard.internal.view.ViewSettings;
import io.epistream.engine.internal.records.Retirements;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.models.internal.series.Cadence;
import io.epistream.schemas.PlainJson;
import io.epistream.schemas.Series;
import io.epistream.testing.records.SampleResults;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

/** Delivers the topics in seeded interleavings, each topic in its own order, as after a restart. */
class RetirementTest {
  private static final Settings SETTINGS = Settings.parse("");
  private static final SampleResults TYPO = SampleResults.of("Ca/li");
  private static final SeriesId TYPO_ID = new SeriesId("covid", "Ca/li", null);
  private static final List<SpecificRecordBase> OTHER = SampleResults.of("Cali").everything(1.2);

  private final List<ConsumerRecord<String, byte[]>> log = new ArrayList<>();

  @Test
  void aRetiredSeriesLeavesNoTraceAndOthersStay() {
    publish(TYPO.everything(1.8), 100);
    publish(OTHER, 50);
    retire("", 100);
    assertShowsOnly(OTHER);
  }

  @Test
  void lateForecastsFitsAndPlansDoNotBringItBack() {
    publish(TYPO.everything(1.8), 100);
    retire("", 100);
    publish(List.of(TYPO.forecast(DAY), TYPO.calibration(DAY), TYPO.plan(DAY)), 200);
    assertShowsOnly(List.of());
  }

  @Test
  void aSeriesThatComesBackWithEarlierDaysAndAnOldAlertIdShowsOnlyItsNewResults() {
    publish(TYPO.everything(1.8), 100);
    retire("", 100);
    LocalDate day = DAY.minusDays(8);
    List<SpecificRecordBase> again =
        List.of(
            TYPO.estimate(day, 1.1),
            TYPO.curve(day),
            TYPO.forecast(day),
            TYPO.calibration(day),
            TYPO.plan(day),
            TYPO.firing(day, "warning"));
    publish(again, 101);
    assertShowsOnly(again);
  }

  @Test
  void tombstonesAndTheRetirementOfAnotherStrainChangeNothing() {
    publish(TYPO.everything(1.8), 100);
    Stream.of(null, "", TYPO.key(), TYPO.key() + "/" + DAY)
        .forEach(key -> append("series", key, null, 200));
    retire("delta", 200);
    assertShowsOnly(TYPO.everything(1.8));
  }

  private void publish(List<SpecificRecordBase> results, long time) {
    for (SpecificRecordBase result : results) {
      String type = result.getSchema().getName().toLowerCase(Locale.ROOT);
      append(type.equals("series") ? type : type + "s", "any", PlainJson.write(result), time);
    }
  }

  private void retire(String strain, long time) {
    Series last = Retirements.series("covid", "Ca/li", strain, DAY, Cadence.DAILY);
    publish(List.of(last, Retirements.estimate(last, "seir")), time);
  }

  private void append(String topic, String key, byte[] value, long time) {
    log.add(
        new ConsumerRecord<>(
            SETTINGS.topics().named(topic),
            0,
            log.size(),
            time,
            TimestampType.CREATE_TIME,
            0,
            0,
            key,
            value,
            new RecordHeaders(),
            Optional.empty()));
  }

  private void assertShowsOnly(List<SpecificRecordBase> results) {
    var expected = new ResultsView(new ViewSettings(SETTINGS));
    results.forEach(result -> expected.accept(result, 0));
    var random = new Random(1);
    for (int i = 0; i < 100; i++) {
      assertThat(shown(readInterleaved(random))).isEqualTo(shown(expected));
    }
  }

  private ResultsView readInterleaved(Random random) {
    var view = new ResultsView(new ViewSettings(SETTINGS));
    var decoder =
        new ResultDecoder(
            SETTINGS,
            new SimpleMeterRegistry(),
            new ResultsListener() {
              @Override
              public void published(SpecificRecordBase result, long time) {
                view.accept(result, time);
              }

              @Override
              public void retired(SeriesId series, long time) {
                view.retire(series, time);
              }
            });
    var unread = new ArrayList<>(log);
    while (!unread.isEmpty()) {
      String topic = unread.get(random.nextInt(unread.size())).topic();
      var next =
          unread.stream().filter(record -> record.topic().equals(topic)).findFirst().orElseThrow();
      unread.remove(next);
      decoder.deliver(next, next.timestamp());
    }
    return view;
  }

  private static String shown(ResultsView view) {
    return List.of(
            view.rows().stream().map(row -> row.json(TODAY)).toList(),
            view.episodes().stream().map(one -> one.row().json(one.episode(), TODAY)).toList(),
            view.detail(TYPO_ID, TODAY),
            view.plan(TYPO_ID, false))
        .toString();
  }
}
