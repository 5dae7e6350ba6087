package io.epistream.connectors.internal.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Finds where partitions end, and reads what has been committed to them. */
public final class CommittedLog {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);
  private static final Duration POLL = Duration.ofMillis(100);

  private CommittedLog() {}

  /**
   * Returns offsets before which lies all that has been committed. A reader of committed records is
   * told of an earlier end while any transaction is open.
   */
  public static Map<TopicPartition, Long> ends(
      ClusterAccess cluster, Set<TopicPartition> partitions) {
    Map<String, Object> properties = cluster.clientProperties();
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
    try (var consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(partitions);
      return consumer.endOffsets(partitions, TIMEOUT);
    }
  }

  /**
   * Does as {@link #ends} for a reader that sees only records, and so never passes the markers with
   * which transactions end.
   *
   * @param positions how far that reader has come
   */
  public static Map<TopicPartition, Long> endsOfRecords(
      ClusterAccess cluster, Map<TopicPartition, Long> positions) {
    Map<TopicPartition, Long> ends = new HashMap<>(positions);
    read(
        cluster,
        positions,
        TIMEOUT,
        record ->
            ends.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1));
    return ends;
  }

  /**
   * Whether a record lies between two offsets, or a transaction that is still open hides what does.
   * Markers and aborted records take offsets too, so the offsets alone do not tell.
   */
  public static boolean hasRecords(
      ClusterAccess cluster, TopicPartition partition, long start, long end) {
    Map<String, Object> properties = cluster.consumerProperties();
    properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
    try (var consumer =
        new KafkaConsumer<>(properties, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(Set.of(partition));
      consumer.seek(partition, start);
      long deadline = System.nanoTime() + TIMEOUT.toNanos();
      while (consumer.position(partition) < end) {
        if (consumer.poll(POLL).records(partition).stream()
                .anyMatch(record -> record.offset() < end)
            || System.nanoTime() - deadline > 0) {
          return true;
        }
      }
      return false;
    }
  }

  /** Reads, from some offsets on, at least all that has been committed by now. */
  static void read(
      ClusterAccess cluster,
      Map<TopicPartition, Long> starts,
      Duration timeout,
      Consumer<ConsumerRecord<String, byte[]>> action) {
    Map<TopicPartition, Long> ends = ends(cluster, starts.keySet());
    Map<String, Object> properties = cluster.consumerProperties();
    properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
    try (var consumer =
        new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer())) {
      consumer.assign(starts.keySet());
      starts.forEach(consumer::seek);
      Instant deadline = Instant.now().plus(timeout);
      for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
        while (consumer.position(end.getKey()) < end.getValue()) {
          if (Instant.now().isAfter(deadline)) {
            throw new TimeoutException("the end of " + end.getKey().topic() + " could not be read");
          }
          consumer.poll(POLL).forEach(action);
        }
      }
    }
  }
}
