package io.epistream.streams.internal.surveillance;

import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Rejection;
import io.epistream.schemas.internal.exports.ExportHeader;
import io.epistream.streams.internal.forecasting.ForecastingTopology;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The surveillance topology under a wall clock that the test moves. */
final class SurveillanceDriver implements AutoCloseable {
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final Settings settings;
  private final TopologyTestDriver driver;
  private final Path folder;
  private LocalDate leftOut = LocalDate.MIN;

  SurveillanceDriver(Path folder, String yaml, Instant now) {
    this.folder = folder;
    settings = Settings.parse(yaml);
    var properties = new Properties();
    properties.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, settings.topics().named("surveillance"));
    driver = new TopologyTestDriver(SurveillanceTopology.build(settings, meters), properties, now);
  }

  void send(Notification event) {
    send(
        settings
            .wire()
            .serde(Notification.class)
            .serializer()
            .serialize(settings.topics().notifications(), event));
  }

  void send(byte[] value) {
    var bytes = new ByteArraySerializer();
    driver
        .createInputTopic(settings.topics().notifications(), bytes, bytes)
        .pipeInput(new byte[] {7}, value, 0);
  }

  /** Sends an event with the header that begins an export. */
  void send(Notification event, String exportEnd) {
    var headers =
        new RecordHeaders().add(ExportHeader.NAME, exportEnd.getBytes(StandardCharsets.UTF_8));
    String topic = settings.topics().notifications();
    byte[] value =
        settings.wire().serde(Notification.class).serializer().serialize(topic, headers, event);
    var bytes = new ByteArraySerializer();
    driver
        .createInputTopic(topic, bytes, bytes)
        .pipeInput(new TestRecord<>(new byte[] {7}, value, headers, 0L));
  }

  /** Moves the clock, and then a little more for the work that waited its turn. */
  void pass(Duration time) {
    driver.advanceWallClockTime(time);
    for (int i = 0; i < 3; i++) {
      driver.advanceWallClockTime(Duration.ofMillis(200));
    }
  }

  Settings settings() {
    return settings;
  }

  /** Leaves the results of a day out of what is read from now on. */
  void leaveOut(LocalDate day) {
    leftOut = day;
  }

  void damage(String store, String key) {
    driver.<String, byte[]>getKeyValueStore(store).put(key, new byte[] {1, 2});
  }

  List<ClockEvent> clockEvents() {
    return read(settings.topics().clock(), ClockEvent.class);
  }

  /** Passes the bytes of the series topic through the forecasting topology. */
  List<Forecast> forecasts() {
    var properties = new Properties();
    properties.put(StreamsConfig.STATE_DIR_CONFIG, folder.resolve("forecasting").toString());
    String series = settings.topics().series();
    try (var forecasting =
        new TopologyTestDriver(ForecastingTopology.build(settings, meters), properties)) {
      forecasting
          .createInputTopic(series, new StringSerializer(), new ByteArraySerializer())
          .pipeRecordList(
              driver
                  .createOutputTopic(series, new StringDeserializer(), new ByteArrayDeserializer())
                  .readRecordsToList());
      return read(forecasting, settings.topics().forecasts(), Forecast.class);
    }
  }

  List<Estimate> estimates() {
    return read(settings.topics().estimates(), Estimate.class);
  }

  List<Alert> alerts() {
    return read(settings.topics().alerts(), Alert.class);
  }

  List<Rejection> rejections() {
    return read(settings.topics().rejected(), Rejection.class);
  }

  double count(String meter, String tag, String value) {
    return meters.get(meter).tag(tag, value).counter().count();
  }

  int stored(String store) {
    int count = 0;
    try (var all = driver.getKeyValueStore(store).all()) {
      for (; all.hasNext(); all.next()) {
        count++;
      }
    }
    return count;
  }

  @Override
  public void close() {
    driver.close();
  }

  private <T extends SpecificRecordBase> List<T> read(String topic, Class<T> type) {
    return read(driver, topic, type);
  }

  private <T extends SpecificRecordBase> List<T> read(
      TopologyTestDriver from, String topic, Class<T> type) {
    return from
        .createOutputTopic(
            topic, new StringDeserializer(), settings.wire().serde(type).deserializer())
        .readValuesToList()
        .stream()
        .filter(record -> !record.hasField("as_of") || !record.get("as_of").equals(leftOut))
        .toList();
  }
}
