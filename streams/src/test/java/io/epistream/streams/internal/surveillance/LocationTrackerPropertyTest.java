package io.epistream.streams.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.store.InMemoryStore;
import io.epistream.engine.internal.surveillance.ClockAction;
import io.epistream.engine.internal.surveillance.LocationTracker;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.schemas.Alert;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Notification;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import org.apache.avro.specific.SpecificRecordBase;

/** Closed results depend on what was reported by each day, and on nothing else. */
@PropertyDefaults(tries = 8)
class LocationTrackerPropertyTest {
  private static final Settings SETTINGS = Settings.parse("");

  @Property(seed = "11")
  void orderWithinAReportDayAndRepeatsChangeNothing(@ForAll long seed) {
    var random = new Random(seed);
    List<Notification> events = delayedWave(random);
    List<Notification> mixed = new ArrayList<>(events);
    Collections.shuffle(mixed, random);
    mixed.sort(Comparator.comparing(Notification::getReportDate));
    for (int i = 0; i < 100; i++) {
      int from = random.nextInt(mixed.size());
      mixed.add(from + 1 + random.nextInt(mixed.size() - from), mixed.get(from));
    }
    List<SpecificRecordBase> expected = replay(events);
    assertThat(Events.only(Alert.class, expected)).isNotEmpty();
    assertThat(replay(mixed)).isEqualTo(expected);
  }

  @Property(seed = "12")
  void provisionalResultsAndRestartsAtAnyPointLeaveClosedDaysAlone(@ForAll long seed) {
    var random = new Random(seed);
    List<Notification> events = delayedWave(random);
    var state = new InMemoryStore();
    List<SpecificRecordBase> results = new ArrayList<>();
    LocationTracker tracker = new Surveillance(SETTINGS).tracker("covid", "X", state, results::add);
    for (Notification event : events) {
      tracker.accept(event, Receipt.NONE);
      if (random.nextInt(5) == 0) {
        tracker.publishProvisional();
      }
      if (random.nextInt(20) == 0) {
        tracker = new Surveillance(SETTINGS).tracker("covid", "X", state, results::add);
      }
    }
    tracker.apply(ClockAction.CLOSE.after(Receipt.NONE, "covid", "X", tracker.openDay().clock()));
    results.removeIf(
        record ->
            record instanceof Alert
                || record instanceof ClockEvent
                || (Boolean) record.get("provisional"));
    assertThat(results)
        .isEqualTo(replay(events).stream().filter(one -> !(one instanceof Alert)).toList());
  }

  @Property(seed = "13")
  void noDaySeesALaterReport(@ForAll long seed) {
    var random = new Random(seed);
    List<Notification> events = delayedWave(random);
    var cut = Events.START.plusDays(20 + random.nextInt(60));
    List<Notification> known =
        events.stream().filter(event -> !event.getReportDate().isAfter(cut)).toList();
    List<Estimate> early = Events.only(Estimate.class, replay(known));
    assertThat(early).last().extracting(Estimate::getAsOf).isEqualTo(cut);
    assertThat(Events.only(Estimate.class, replay(events)))
        .startsWith(early.toArray(Estimate[]::new));
  }

  /** Splits each day's count over three report days, with an id for each part. */
  private static List<Notification> delayedWave(Random random) {
    List<Notification> events = new ArrayList<>();
    for (Notification day : Events.wave("X")) {
      for (int delay = 0; delay < 3; delay++) {
        events.add(
            Notification.newBuilder(day)
                .setCount(day.getCount() / 3 + random.nextInt(5))
                .setReportDate(day.getDate().plusDays(delay))
                .setId("case-" + events.size())
                .build());
      }
    }
    events.sort(Comparator.comparing(Notification::getReportDate));
    return events;
  }

  private static List<SpecificRecordBase> replay(List<Notification> events) {
    List<SpecificRecordBase> results = new ArrayList<>();
    new EventReplay(SETTINGS)
        .replay(
            events,
            results::add,
            (event, fault) -> {
              throw new AssertionError(fault);
            });
    return results;
  }
}
