package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.counting.Disposition;
import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.replay.ServiceLog;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.store.InMemoryStore;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Notification;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * Trackers on one store, with a wall clock and a transit of children's reports that the test
 * controls.
 */
final class SimulatedService implements SurveillanceListener {
  final List<SpecificRecordBase> results = new ArrayList<>();

  private final SurveillanceStore store = new InMemoryStore();
  private final Map<String, Tracker> trackers = new TreeMap<>();
  private final Map<String, Deque<ChildReport>> inTransit = new TreeMap<>();
  private final List<Notification> log = new ArrayList<>();
  private Surveillance surveillance;
  private long now =
      Country.START.plusDays(200).atStartOfDay().toInstant(ZoneOffset.UTC).toEpochMilli();

  SimulatedService(Settings settings) {
    surveillance = new Surveillance(settings);
  }

  @Override
  public void result(SpecificRecordBase record) {
    results.add(record);
  }

  @Override
  public void toParent(ChildReport report) {
    inTransit.computeIfAbsent(report.child(), child -> new ArrayDeque<>()).add(report);
  }

  Disposition send(Notification event) {
    log.add(event);
    return ((LocationTracker) tracker(event.getLocation()))
        .accept(event, new Receipt(0, log.size() - 1, now));
  }

  /** Delivers the waiting reports of some children, each child's in order. */
  void deliver(Predicate<String> children) {
    inTransit.forEach(
        (child, reports) -> {
          boolean chosen = children.test(child);
          while (chosen && !reports.isEmpty()) {
            ChildReport report = reports.remove();
            ((ParentTracker) tracker(report.parent())).accept(report, now);
            askWallClock(tracker(report.parent()), now);
          }
        });
  }

  void publishProvisional() {
    trackers.values().stream()
        .filter(one -> one.isFollowed() && one.isUnpublished())
        .forEach(Tracker::publishProvisional);
  }

  /** Lets an hour pass in silence, in which the given children's reports get through. */
  void pause(Predicate<String> children) {
    long since = now;
    for (int minutes : List.of(11, 49)) {
      now += Duration.ofMinutes(minutes).toMillis();
      trackers.values().forEach(tracker -> askWallClock(tracker, since));
      deliver(children);
    }
  }

  void restart(Settings settings) {
    surveillance = new Surveillance(settings);
    List<String> locations = List.copyOf(trackers.keySet());
    trackers.clear();
    locations.stream()
        .map(this::tracker)
        .filter(Tracker::isFollowed)
        .forEach(Tracker::adoptHierarchy);
  }

  /** Replays the notifications and the clock events so far. */
  List<SpecificRecordBase> replayLog() {
    var serviceLog = new ServiceLog(surveillance);
    results.stream()
        .filter(ClockEvent.class::isInstance)
        .forEach(event -> serviceLog.add((ClockEvent) event));
    for (int offset = 0; offset < log.size(); offset++) {
      serviceLog.add(log.get(offset), 0, offset);
    }
    List<SpecificRecordBase> replayed = new ArrayList<>();
    serviceLog
        .locations()
        .forEach(
            one ->
                one.replay(
                    surveillance,
                    serviceLog.parents().gathering(replayed::add),
                    (event, fault) -> {}));
    serviceLog.parents().all().forEach(parent -> parent.replayLog(surveillance, replayed::add));
    return replayed;
  }

  private void askWallClock(Tracker tracker, long silentSince) {
    var clock = new WallClock(surveillance.settings().time());
    while (tracker.isFollowed()) {
      ClockEvent event = clock.decide(tracker, silentSince, now).event();
      if (event == null) {
        return;
      }
      results.add(event);
      tracker.apply(event);
    }
  }

  private Tracker tracker(String location) {
    return trackers.computeIfAbsent(
        location,
        name ->
            surveillance.settings().places("covid").isParent(name)
                ? surveillance.parentTracker("covid", name, store, this)
                : surveillance.tracker("covid", name, store, this));
  }
}
