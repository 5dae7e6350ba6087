package io.epistream.dashboard.internal.subscription;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

class PublicationTimesTest {
  private static final long HOUR = 3_600_000;

  private long setback;
  private final PublicationTimes times = new PublicationTimes(() -> setback);

  @Test
  void whatComesAfterTheStartIsLaterThanAPastFromTheFuture() {
    times.startAt(Map.of(new TopicPartition("alerts", 0), 1L));

    assertThat(times.next(record("alerts", 0, 100 * HOUR)))
        .isEqualTo(100 * HOUR)
        .isLessThan(times.next(record("series", 0, HOUR)));
  }

  @Test
  void aSetbackOfThisClockKeepsTheOrderAcrossTopics() {
    long before = times.next(record("series", 0, 10 * HOUR));
    setback = 5 * HOUR;

    assertThat(times.next(record("alerts", 0, 5 * HOUR + 1))).isEqualTo(before + 1);
  }

  @Test
  void aSetbackOfThePublishersKeepsEachPartitionsOrder() {
    long first = times.next(record("series", 0, 10 * HOUR));

    assertThat(
            LongStream.of(5, 5, 6)
                .map(hours -> times.next(record("series", 1, hours * HOUR)) - first))
        .containsExactly(1L, 1L, 2L);
  }

  @Test
  void pastRecordsComeBeforeThoseThatFollowThem() {
    var run =
        LongStream.of(10, 900, 900, 901, 50, 50, 800)
            .mapToObj(time -> record("series", 0, time))
            .toList();

    assertThat(PublicationTimes.before(60, run)).containsExactly(10, 48, 48, 49, 50, 50, 59);
  }

  private static ConsumerRecord<String, String> record(String topic, long offset, long time) {
    return new ConsumerRecord<>(
        topic,
        0,
        offset,
        time,
        TimestampType.CREATE_TIME,
        0,
        0,
        "",
        "",
        new RecordHeaders(),
        Optional.empty());
  }
}
