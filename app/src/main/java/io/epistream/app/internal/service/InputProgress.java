package io.epistream.app.internal.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;

/**
 * Tells from a topology's committed offsets, seen now and then, whether it has stalled. For one
 * thread.
 */
final class InputProgress {
  /**
   * One partition gets this many times the patience of the whole topology, since in a backlog it
   * may wait for the others.
   */
  private static final int PARTITION_FACTOR = 5;

  /** Says whether any record lies between two offsets. */
  interface Log {
    boolean hasRecords(TopicPartition partition, long start, long end);
  }

  /** A position, and where its partition ended when input was first seen to wait behind it. */
  private record Wait(long position, long end, long sinceNanos) {}

  private final long patienceNanos;
  private final boolean sharedTasks;
  private final Log log;
  private final Map<TopicPartition, Wait> waits = new HashMap<>();

  /** Offsets up to which there are known to be only markers and aborted records. */
  private final Map<TopicPartition, Long> emptyUpTo = new HashMap<>();

  private Map<TopicPartition, Long> last = Map.of();
  private long movedAtNanos;

  /**
   * Takes whether the partitions of one number share a task, which reads them in the order of their
   * times.
   */
  InputProgress(Duration patience, boolean sharedTasks, Log log) {
    this.sharedTasks = sharedTasks;
    patienceNanos = patience.toNanos();
    this.log = log;
  }

  /**
   * Takes the present offsets, and returns the topic whose records have waited too long, if any.
   */
  Optional<String> see(
      Map<TopicPartition, Long> positions, Map<TopicPartition, Long> ends, long nowNanos) {
    movedAtNanos = positions.equals(last) ? movedAtNanos : nowNanos;
    positions.forEach(
        (partition, position) -> {
          if (!position.equals(last.get(partition))) {
            waits
                .keySet()
                .removeIf(
                    other ->
                        sharedTasks
                            ? other.partition() == partition.partition()
                            : other.equals(partition));
          }
        });
    last = positions;
    positions.forEach(
        (partition, position) -> {
          long end = ends.getOrDefault(partition, 0L);
          if (end > Math.max(position, emptyUpTo.getOrDefault(partition, 0L))) {
            waits.putIfAbsent(partition, new Wait(position, end, nowNanos));
          }
        });
    long limit =
        nowNanos - movedAtNanos >= patienceNanos ? patienceNanos : PARTITION_FACTOR * patienceNanos;
    for (Map.Entry<TopicPartition, Wait> one : Map.copyOf(waits).entrySet()) {
      TopicPartition partition = one.getKey();
      Wait wait = one.getValue();
      if (nowNanos - wait.sinceNanos() >= limit) {
        if (log.hasRecords(partition, wait.position(), wait.end())) {
          return Optional.of(partition.topic());
        }
        emptyUpTo.put(partition, wait.end());
        waits.remove(partition);
      }
    }
    return Optional.empty();
  }
}
