package io.epistream.dashboard.internal.subscription;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Gives each record a time that agrees with the order of publication, even if the clock was set
 * back. The view needs times, and not offsets, because it compares the records of different topics.
 */
final class PublicationTimes {
  /** Added to what comes after the start: more than any clock can have been ahead. */
  private static final long AFTER_START = 1L << 50;

  /** A record's own timestamp, and the time that it was given. */
  private record Stamp(long own, long given) {}

  private final LongSupplier setbacks;
  private final Map<TopicPartition, Long> ends = new HashMap<>();
  private final Map<TopicPartition, Stamp> latest = new HashMap<>();

  /** Takes how far this process's clock has been set back, in milliseconds. */
  PublicationTimes(LongSupplier setbacks) {
    this.setbacks = setbacks;
  }

  /** Notes where partitions ended at the start. */
  void startAt(Map<TopicPartition, Long> offsets) {
    offsets.forEach(ends::putIfAbsent);
  }

  /** Returns the time of a record, given after those before it in its partition. */
  long next(ConsumerRecord<?, ?> record) {
    var partition = new TopicPartition(record.topic(), record.partition());
    if (record.offset() < ends.getOrDefault(partition, 0L)) {
      return record.timestamp();
    }
    long time = record.timestamp() + setbacks.getAsLong() + AFTER_START;
    Stamp before = latest.get(partition);
    if (before != null && time <= before.given()) {
      // Only the publisher's clock went back. Records of one moment stay together.
      time = before.given() + (record.timestamp() == before.own() ? 0 : 1);
    }
    latest.put(partition, new Stamp(record.timestamp(), time));
    return time;
  }

  /**
   * Returns the times of a run of one partition's past records.
   *
   * @param next the time of the record that follows the run
   */
  static long[] before(long next, List<? extends ConsumerRecord<?, ?>> run) {
    long[] times = new long[run.size()];
    var after = new Stamp(next, next);
    for (int i = times.length - 1; i >= 0; i--) {
      long own = run.get(i).timestamp();
      times[i] = own == after.own() ? after.given() : Math.min(own, after.given() - 1);
      after = new Stamp(own, times[i]);
    }
    return times;
  }
}
