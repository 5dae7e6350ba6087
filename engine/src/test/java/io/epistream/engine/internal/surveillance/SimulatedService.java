package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.counting.Disposition;
import io.epistream.engine.internal.inputs.AcceptedEvent;
import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.ParentRequest;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.parents.MissedReports;
import io.epistream.engine.internal.replay.ServiceLog;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.store.InMemoryStore;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * Trackers on one store, with a wall clock and a transit of children's reports that the test
 * controls. Each place may be under settings of its own, as on the instances of a rolling restart.
 */
final class SimulatedService implements SurveillanceListener {
  final List<SpecificRecordBase> results = new ArrayList<>();

  private final SurveillanceStore store = new InMemoryStore();
  private final Map<String, Tracker> trackers = new TreeMap<>();
  private final Map<String, Deque<ChildReport>> inTransit = new TreeMap<>();
  private final Deque<ParentRequest> requests = new ArrayDeque<>();
  private final List<AcceptedEvent> log = new ArrayList<>();
  private final Map<String, Surveillance> moved = new HashMap<>();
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

  @Override
  public void toChild(ParentRequest request) {
    requests.add(request);
  }

  Disposition send(Notification event) {
    return send(event, null);
  }

  /** Sends events of one location as an export, which ends on the last one's report day. */
  void sendExport(List<Notification> events) {
    Notification last = events.get(events.size() - 1);
    send(events.get(0), Objects.requireNonNullElse(last.getReportDate(), last.getDate()));
    events.stream().skip(1).forEach(this::send);
  }

  /**
   * Delivers the parents' requests, and the waiting reports of some children, each child's in
   * order.
   */
  void deliver(Predicate<String> children) {
    Set<String> chosen =
        inTransit.keySet().stream().filter(children).collect(Collectors.toCollection(TreeSet::new));
    do {
      while (!requests.isEmpty()) {
        ParentRequest request = requests.remove();
        ((LocationTracker) tracker(request.child())).answer(request);
        if (children.test(request.child())) {
          chosen.add(request.child());
        }
      }
      for (String child : chosen) {
        for (Deque<ChildReport> reports = inTransit.get(child); !reports.isEmpty(); ) {
          ChildReport report = reports.remove();
          if (tracker(report.parent()) instanceof ParentTracker parent) {
            parent.accept(report, now);
            askWallClock(parent, now);
          } else {
            MissedReports.note(store, report.key());
          }
        }
      }
    } while (!requests.isEmpty());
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

  /** Moves the wall clock, and asks it nothing. */
  void skip(Duration time) {
    now += time.toMillis();
  }

  void restart(Settings settings) {
    surveillance = new Surveillance(settings);
    moved.clear();
    List.copyOf(trackers.keySet()).forEach(this::resume);
  }

  /** Moves one place to an instance that has these settings. */
  void move(String location, Settings settings) {
    moved.put(location, new Surveillance(settings));
    resume(location);
  }

  /** Replays the notifications and the clock events so far. */
  List<SpecificRecordBase> replayLog() {
    var serviceLog = new ServiceLog(surveillance);
    results.stream()
        .filter(ClockEvent.class::isInstance)
        .forEach(event -> serviceLog.add((ClockEvent) event));
    log.forEach(serviceLog::add);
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

  Disposition send(Notification event, LocalDate exportEnd) {
    log.add(new AcceptedEvent(event, 0, log.size(), exportEnd));
    return ((LocationTracker) tracker(event.getLocation()))
        .accept(event, new Receipt(0, log.size() - 1, now), exportEnd);
  }

  private void resume(String location) {
    trackers.remove(location);
    Tracker tracker = tracker(location);
    if (tracker.isFollowed()
        || (tracker instanceof ParentTracker
            && MissedReports.parents(store).contains(Keys.location("covid", location)))) {
      tracker.adoptHierarchy();
    }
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
    Surveillance instance = moved.getOrDefault(location, surveillance);
    return trackers.computeIfAbsent(
        location,
        name ->
            instance.settings().places("covid").isParent(name)
                ? instance.parentTracker("covid", name, store, this)
                : instance.tracker("covid", name, store, this));
  }
}
