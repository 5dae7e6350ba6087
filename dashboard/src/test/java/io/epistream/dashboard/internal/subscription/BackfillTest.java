package io.epistream.dashboard.internal.subscription;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

class BackfillTest {
  private static final TopicPartition PARTITION = new TopicPartition("results", 0);
  private static final int SERIES = Backfill.RUN_OFFSETS / 2;
  private static final int DAYS = 9;
  private static final long END = (long) SERIES * DAYS;

  /** One record a day for each series. More have come since the end was noted. */
  private static final class Log extends MockConsumer<String, byte[]> {
    Log() {
      super("earliest");
    }

    @Override
    public synchronized ConsumerRecords<String, byte[]> poll(Duration timeout) {
      long from = position(PARTITION);
      LongStream.range(from, from + 3_000).forEach(offset -> addRecord(record(offset)));
      return super.poll(timeout);
    }
  }

  private final List<Long> offsets = new ArrayList<>();

  @Test
  void readsEveryRecordOnceAndTheLastDaysFirst() {
    try (var backfill = backfill(false)) {
      while (!backfill.hasReadRecent()) {
        backfill.step((record, time) -> offsets.add(record.offset()));
      }
      assertThat(backfill.isDone()).isFalse();
      assertThat(offsets.stream().sorted().toList()).isEqualTo(range(END - 4L * SERIES, END));

      finish(backfill);
      assertThat(offsets.stream().sorted().toList()).isEqualTo(range(7, END));
    }
  }

  @Test
  void passesOverDaysThatLaterRunsReplace() {
    try (var backfill = backfill(true)) {
      finish(backfill);
      assertThat(offsets).isEqualTo(range(END - 2L * SERIES, END));
    }
  }

  @Test
  void readsARunAgainAfterAFault() {
    try (var backfill = backfill(true)) {
      assertThatThrownBy(
              () -> {
                while (!backfill.isDone()) {
                  backfill.step(
                      (record, time) -> {
                        throw new IllegalStateException("the registry is silent");
                      });
                }
              })
          .hasMessage("the registry is silent");
      finish(backfill);
      assertThat(offsets).isEqualTo(range(END - 2L * SERIES, END));
    }
  }

  private void finish(Backfill backfill) {
    while (!backfill.isDone()) {
      backfill.step((record, time) -> offsets.add(record.offset()));
    }
  }

  private static Backfill backfill(boolean latestOnly) {
    return new Backfill(
        new Log(), Map.of(PARTITION, 7L), Map.of(PARTITION, END), topic -> latestOnly);
  }

  private static List<Long> range(long from, long to) {
    return LongStream.range(from, to).boxed().toList();
  }

  private static ConsumerRecord<String, byte[]> record(long offset) {
    long day = offset / SERIES;
    return new ConsumerRecord<>(
        PARTITION.topic(),
        0,
        offset,
        Duration.ofDays(day).toMillis(),
        TimestampType.CREATE_TIME,
        0,
        0,
        "flu/" + offset % SERIES + "//" + LocalDate.ofEpochDay(day),
        new byte[0],
        new RecordHeaders(),
        Optional.empty());
  }
}
