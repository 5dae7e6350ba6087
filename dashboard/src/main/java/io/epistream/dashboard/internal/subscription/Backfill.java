package io.epistream.dashboard.internal.subscription;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Reads what some partitions held at the start, newest first, so that today's results do not wait
 * behind months of older ones. Kafka reads only forwards, so it steps back a run of offsets at a
 * time.
 */
final class Backfill implements AutoCloseable {
  /** Some 30 MB of forecasts, which are held until the run is whole. */
  static final int RUN_OFFSETS = 10_000;

  /** Publications over this time hold every daily series' open day, and the closed one before. */
  private static final long RECENT_MILLIS = Duration.ofDays(2).toMillis();

  private static final Duration POLL = Duration.ofMillis(50);

  /** What is left to read of a partition. Times are its records', in epoch milliseconds. */
  private static final class Remainder {
    final TopicPartition partition;
    final long start;
    final SupersededRecords superseded = new SupersededRecords();

    long end;
    long newest = Long.MIN_VALUE;
    long reached = Long.MAX_VALUE;

    Remainder(TopicPartition partition, long start, long end) {
      this.partition = partition;
      this.start = start;
      this.end = end;
    }
  }

  private final Queue<Remainder> remainders =
      new PriorityQueue<>(Comparator.comparingLong((Remainder left) -> left.reached).reversed());
  private final List<ConsumerRecord<String, byte[]>> run = new ArrayList<>();
  private final Consumer<String, byte[]> consumer;
  private final Predicate<String> latestOnly;
  private boolean inRun;

  /**
   * Plans to read from each start offset up to its end.
   *
   * @param consumer for this alone, which closes it
   * @param latestOnly says of a topic whether only each series' latest days are of use
   */
  Backfill(
      Consumer<String, byte[]> consumer,
      Map<TopicPartition, Long> starts,
      Map<TopicPartition, Long> ends,
      Predicate<String> latestOnly) {
    this.consumer = consumer;
    this.latestOnly = latestOnly;
    starts.forEach(
        (partition, start) -> {
          long end = ends.getOrDefault(partition, start);
          if (start < end) {
            remainders.add(new Remainder(partition, start, end));
          }
        });
  }

  boolean isDone() {
    return remainders.isEmpty();
  }

  /** Whether the last two days of each partition's publications have been read. */
  boolean hasReadRecent() {
    return remainders.stream()
        .allMatch(
            left -> left.reached <= left.newest && left.newest - left.reached > RECENT_MILLIS);
  }

  /**
   * Polls once, and delivers the run if that completes it. After a fault it starts the run anew.
   */
  void step(ObjLongConsumer<ConsumerRecord<String, byte[]>> deliver) {
    Remainder left = remainders.element();
    long from = Math.max(left.start, left.end - RUN_OFFSETS);
    if (!inRun) {
      run.clear();
      consumer.assign(List.of(left.partition));
      consumer.seek(left.partition, from);
    }
    inRun = false;
    consumer.poll(POLL).records(left.partition).stream()
        .filter(record -> record.offset() < left.end)
        .forEach(run::add);
    if (consumer.position(left.partition) < left.end) {
      inRun = true;
      return;
    }
    List<ConsumerRecord<String, byte[]>> kept =
        latestOnly.test(left.partition.topic()) ? left.superseded.removeFrom(run) : run;
    long[] times = PublicationTimes.before(left.reached, kept);
    for (int i = 0; i < times.length; i++) {
      deliver.accept(kept.get(i), times[i]);
    }
    remainders.remove();
    for (long time : PublicationTimes.before(left.reached, run)) {
      left.newest = Math.max(left.newest, time);
      left.reached = Math.min(left.reached, time);
    }
    left.end = from;
    if (left.start < from) {
      remainders.add(left);
    }
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
