package io.epistream.dashboard.internal.subscription;

import io.epistream.dashboard.internal.view.SeriesId;
import io.epistream.engine.internal.records.Retirements;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.Calibration;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Plan;
import io.epistream.schemas.Series;
import io.epistream.schemas.Topics;
import io.epistream.schemas.UnreadableRecordException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns the output topics' bytes into results for a listener, and counts those that are of no use.
 */
final class ResultDecoder {
  private static final Logger LOG = LoggerFactory.getLogger(ResultDecoder.class);

  private final Map<String, Deserializer<? extends SpecificRecordBase>> readers = new HashMap<>();
  private final ResultsListener listener;
  private final Counter unreadable;

  ResultDecoder(Settings settings, MeterRegistry meters, ResultsListener listener) {
    this.listener = listener;
    Topics topics = settings.topics();
    Map.of(
            topics.alerts(), Alert.class,
            topics.estimates(), Estimate.class,
            topics.series(), Series.class,
            topics.forecasts(), Forecast.class,
            topics.calibrations(), Calibration.class,
            topics.plans(), Plan.class)
        .forEach((t, type) -> readers.put(t, settings.wire().serde(type).deserializer()));
    unreadable =
        Counter.builder("epistream.dashboard.unreadable")
            .description("Records on the output topics that the dashboard skipped")
            .register(meters);
  }

  Set<String> topics() {
    return readers.keySet();
  }

  void deliver(ConsumerRecord<String, byte[]> record, long time) {
    Deserializer<? extends SpecificRecordBase> reader = readers.get(record.topic());
    if (reader == null || record.value() == null) {
      return;
    }

    SpecificRecordBase result;
    try {
      // Any other fault, such as a schema registry's silence, is worth another try.
      result = reader.deserialize(record.topic(), record.headers(), record.value());
    } catch (UnreadableRecordException e) {
      skip(record, e);
      return;
    }
    try {
      if (Retirements.isRetirement(result)) {
        listener.retired(SeriesId.of(result), time);
      } else {
        listener.published(result, time);
      }
    } catch (RuntimeException e) {
      skip(record, e);
    }
  }

  private void skip(ConsumerRecord<?, ?> record, RuntimeException why) {
    if (unreadable.count() == 0) {
      LOG.warn(
          "The dashboard skips offset {} of {}-{}, and will only count any others: {}",
          record.offset(),
          record.topic(),
          record.partition(),
          ExceptionUtils.getRootCauseMessage(why));
    }
    unreadable.increment();
  }
}
