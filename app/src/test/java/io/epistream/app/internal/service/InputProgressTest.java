package io.epistream.app.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class InputProgressTest {
  private static final TopicPartition FIRST = new TopicPartition("in", 0);
  private static final TopicPartition SECOND = new TopicPartition("in", 1);

  private boolean hasRecords = true;
  private int readings;
  private final InputProgress progress =
      new InputProgress(
          Duration.ofNanos(60),
          false,
          (partition, start, end) -> {
            readings++;
            return hasRecords;
          });

  @Test
  void inputThatWaitsIsAStallFromItsArrivalUntilAnyOfItIsCommitted() {
    assertThat(see(0, 5, 5, 0)).isEmpty();
    assertThat(see(1000, 5, 9, 0)).isEmpty();
    assertThat(see(1059, 5, 9, 0)).isEmpty();
    assertThat(see(1060, 5, 9, 0)).hasValue("in");
    assertThat(see(1065, 6, 9, 0)).isEmpty();
  }

  @Test
  void onePartitionThatStandsWhileOthersMoveHasLonger() {
    for (int time = 0; time < 300; time += 10) {
      assertThat(see(time, 5, 9, time)).isEmpty();
    }
    assertThat(see(300, 5, 9, 300)).isPresent();
  }

  @Test
  void markersAndAbortedRecordsAreNoInputAndAreReadOnce() {
    hasRecords = false;
    for (int time = 0; time < 1000; time += 10) {
      assertThat(see(time, 5, 9, 0)).isEmpty();
    }
    assertThat(readings).isOne();
  }

  private Optional<String> see(long time, long position, long end, long other) {
    return progress.see(
        Map.of(FIRST, position, SECOND, other), Map.of(FIRST, end, SECOND, other), time);
  }
}
