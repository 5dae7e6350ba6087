package io.epistream.engine.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.engine.internal.ids.IdBudget;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.store.InMemoryStore;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.schemas.Notification;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdIndexTest {
  private static final Settings SETTINGS = Settings.parse("diseases: {covid: {history: 60}}");
  private static final int IDS = 1000;

  private final SurveillanceStore store = new InMemoryStore();

  /** The memory is ample, runs out on the way, or is smaller after the restart. */
  @ParameterizedTest
  @CsvSource({"5000, 5000", "300, 300", "5000, 100", "0, 5000"})
  void anIdCountsOnceAcrossARestartWhateverTheMemory(long before, long after) {
    LocationTracker first = tracker(new IdBudget(before));
    assertThat(counted(first, 0, 0)).isEqualTo(IDS);
    assertThat(counted(first, 0, 0)).isZero();

    assertThat(counted(tracker(new IdBudget(after)), IDS / 2, 1)).isEqualTo(IDS / 2);
    LocationTracker last = tracker(new IdBudget(after));
    assertThat(counted(last, 0, 2) + counted(last, IDS / 2, 2)).isZero();

    last.accept(Country.event("X", 70, 1), Receipt.NONE);
    assertThat(counted(last, 0, 70)).as("ids that have left the window").isEqualTo(IDS);
  }

  @Test
  void idsThatLeaveTheWindowGiveBackTheirBlocksAndTheirMemory() {
    var budget = new IdBudget(IDS);
    LocationTracker tracker = tracker(budget);
    counted(tracker, 0, 0);
    assertThat(budget.take(1)).isFalse();
    assertThat(store.get(SurveillanceStore.Slot.SEGMENT, "covid/X/ids/0")).isNotNull();

    tracker.accept(Country.event("X", 70, 1), Receipt.NONE);
    tracker.accept(Country.event("X", 71, 1), Receipt.NONE);
    assertThat(budget.take(IDS)).isTrue();
    assertThat(store.get(SurveillanceStore.Slot.SEGMENT, "covid/X/ids/0")).isNull();
  }

  private LocationTracker tracker(IdBudget budget) {
    return new Surveillance(SETTINGS, budget).tracker("covid", "X", store, result -> {});
  }

  private static long counted(LocationTracker tracker, int firstId, int day) {
    return IntStream.range(firstId, firstId + IDS)
        .mapToObj(
            id -> Notification.newBuilder(Country.event("X", day, 1)).setId("case-" + id).build())
        .filter(event -> tracker.accept(event, Receipt.NONE).isCounted())
        .count();
  }
}
