package io.epistream.app.internal.input;

import io.epistream.app.internal.component.ServiceContext;
import io.epistream.app.internal.topics.NotificationSender;
import io.epistream.connectors.internal.cluster.Checkpoints;
import io.epistream.connectors.internal.files.Batch;
import io.epistream.connectors.internal.files.ExportEnds;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import io.epistream.schemas.internal.exports.ExportHeader;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Writes a feed's events and its position, in transactions. Opening one makes the brokers refuse
 * every earlier one of that feed, so an owner that was paused cannot put old totals over new ones.
 * After any exception it must be closed.
 */
final class FeedWriter implements AutoCloseable {
  /** An open transaction holds back everybody's notifications, so a large file takes several. */
  private static final int EVENTS_PER_TRANSACTION = 10_000;

  /** Brokers forget a transactional id that has been idle, by default for a week. */
  private static final Duration LIFETIME = Duration.ofDays(1);

  private final String id;
  private final String topic;
  private final Serializer<Notification> serializer;
  private final Checkpoints checkpoints;
  private final Producer<String, byte[]> producer;
  private final Instant expiry = Instant.now().plus(LIFETIME);
  private String position = "";

  /** Takes the feed over, and finds where its last owner left it. */
  FeedWriter(SharedFeed feed, ServiceContext context) throws IOException {
    id = feed.id();
    topic = context.settings().topics().notifications();
    serializer = context.settings().wire().serde(Notification.class).serializer();
    checkpoints = new Checkpoints(context.cluster());
    Map<String, Object> properties =
        NotificationSender.properties(context.settings(), context.bootstrapServers());
    properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, context.settings().topics().named(id));
    producer = new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
    try {
      producer.initTransactions();
      String stored = checkpoints.read(id).get("");
      if (stored != null) {
        position = stored;
      } else {
        write(Batch.empty(), feed.releasedPosition());
      }
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  String position() {
    return position;
  }

  boolean isExpired() {
    return Instant.now().isAfter(expiry);
  }

  /** Returns once Kafka has the events, and with the last of them the next position. */
  @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any of its records has.
  void write(Batch events, String next) {
    producer.beginTransaction();
    long sent = 0;
    ExportEnds ends = events.exportEnds();
    for (Notification event : events) {
      if (++sent % EVENTS_PER_TRANSACTION == 0) {
        producer.commitTransaction();
        producer.beginTransaction();
      }
      String key = Keys.location(event.getDisease(), event.getLocation());
      var headers = new RecordHeaders();
      ExportHeader.write(headers, ends.take(event));
      byte[] value = serializer.serialize(topic, headers, event);
      producer.send(new ProducerRecord<>(topic, null, key, value, headers));
    }
    producer.send(checkpoints.record(id, next));
    producer.commitTransaction();
    position = next;
  }

  /** Aborts any open transaction if the brokers answer; if not, the next writer does. */
  @Override
  public void close() {
    producer.close(Duration.ofSeconds(2));
  }
}
