package io.epistream.app.internal.topics;

import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import io.epistream.schemas.internal.exports.ExportHeader;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes notifications to the input topic, keyed so that a place's stay in order. Thread-safe. */
public final class NotificationSender implements AutoCloseable {
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

  private final String topic;
  private final Producer<String, Notification> producer;

  public NotificationSender(Settings settings, String servers) {
    topic = settings.topics().notifications();

    producer =
        new KafkaProducer<>(
            properties(settings, servers),
            new StringSerializer(),
            settings.wire().serde(Notification.class).serializer());
  }

  /** Returns the configuration of a producer of notifications, in a map to add to. */
  public static Map<String, Object> properties(Settings settings, String servers) {
    Map<String, Object> properties = settings.cluster().clientProperties(servers);
    properties.put(ProducerConfig.ACKS_CONFIG, "all");
    properties.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
    properties.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, 20_000);
    return properties;
  }

  /** Returns what completes once every in-sync replica has the event. */
  public Future<RecordMetadata> send(Notification event) {
    return send(event, null);
  }

  /** Sends one that may begin an export, whose last report day is then given. */
  public Future<RecordMetadata> send(Notification event, @Nullable LocalDate exportEnd) {
    var record =
        new ProducerRecord<>(topic, Keys.location(event.getDisease(), event.getLocation()), event);
    ExportHeader.write(record.headers(), exportEnd);
    return producer.send(record);
  }

  /** Gives up after a few seconds on events that are still unconfirmed. */
  @Override
  public void close() {
    producer.close(CLOSE_TIMEOUT);
  }
}
