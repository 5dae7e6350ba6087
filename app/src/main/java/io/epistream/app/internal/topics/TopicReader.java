package io.epistream.app.internal.topics;

import io.epistream.app.internal.cli.Failure;
import io.epistream.engine.internal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the committed records of some topics, in no consumer group. */
public final class TopicReader implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(100);

  /** Longer than a transaction can stay open and hold the records behind it back. */
  private static final Duration STALL = Duration.ofSeconds(90);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final Map<TopicPartition, Long> ends;

  /** Notes where the topics end now. */
  public TopicReader(Settings settings, String servers, String... topics) {
    Map<String, Object> properties = settings.cluster().clientProperties(servers);
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    try {
      List<TopicPartition> partitions =
          Stream.of(topics)
              .flatMap(topic -> consumer.partitionsFor(topic).stream())
              .map(info -> new TopicPartition(info.topic(), info.partition()))
              .toList();
      consumer.assign(partitions);
      ends = new HashMap<>(consumer.endOffsets(partitions));
      ends.forEach(consumer::seek);
    } catch (KafkaException e) {
      consumer.close();
      throw new Failure("cannot read " + String.join(" and ", topics), e);
    }
  }

  /** Whether retention has deleted the first records of any partition. */
  public boolean isTruncated() {
    return consumer.beginningOffsets(ends.keySet()).values().stream().anyMatch(start -> start > 0);
  }

  /** Reads from the beginning up to where the topics ended when this was opened. */
  public void readAll(Consumer<ConsumerRecord<byte[], byte[]>> action) {
    consumer.seekToBeginning(ends.keySet());
    readToEnds(action);
    ends.forEach(consumer::seek);
  }

  /**
   * Reads what has been written since this was opened, or last read. A failed reading is made again
   * whole.
   */
  public void readNew(Consumer<ConsumerRecord<byte[], byte[]>> action) {
    Map<TopicPartition, Long> starts = Map.copyOf(ends);
    starts.forEach(consumer::seek);
    ends.putAll(consumer.endOffsets(starts.keySet()));
    try {
      readToEnds(action);
    } catch (RuntimeException e) {
      ends.putAll(starts);
      throw e;
    }
  }

  private void readToEnds(Consumer<ConsumerRecord<byte[], byte[]>> action) {
    Instant progressed = Instant.now();
    while (ends.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        if (record.offset()
            < ends.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L)) {
          action.accept(record);
        }
        progressed = Instant.now();
      }
      if (Instant.now().isAfter(progressed.plus(STALL))) {
        throw new Failure("the brokers stopped answering before the end of the log");
      }
    }
  }

  /** Returns the next few of the records that were written after this was opened. */
  public Iterable<ConsumerRecord<byte[], byte[]>> poll() {
    return consumer.poll(POLL);
  }

  @Override
  public void close() {
    consumer.close();
  }
}
