package io.epistream.streams.internal.surveillance;

import io.epistream.engine.internal.counting.Disposition;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.inputs.AcceptedEvent;
import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.ParentRequest;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.inputs.TrackerInput;
import io.epistream.engine.internal.parents.MissedReports;
import io.epistream.engine.internal.settings.Places;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.surveillance.LocationTracker;
import io.epistream.engine.internal.surveillance.ParentTracker;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.engine.internal.surveillance.Tracker;
import io.epistream.engine.internal.surveillance.WallClock;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import io.epistream.streams.internal.support.EstimatorLoad;
import io.epistream.streams.internal.support.FailurePolicy;
import io.epistream.streams.internal.support.KeyScheduler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Gives each event to its location's {@link Tracker}, and comes back to a location when a
 * provisional result or a decision of the {@link WallClock} is due. A clock event is published in
 * the same transaction as its results. A child's report goes round to its parent's task on the
 * topic that brings the events.
 */
final class LedgerProcessor implements Processor<String, TrackerInput, String, Object> {
  private final Surveillance surveillance;
  private final WallClock wallClock;
  private final long quietMillis;
  private final SurveillanceMeters meters;
  private final FailurePolicy failures;
  private final EstimatorLoad load;
  private final Map<String, ProvisionalSchedule> locations = new HashMap<>();

  private TrackerOutput output;
  private ProcessorContext<String, Object> context;
  private KafkaSurveillanceStore store;
  private KeyScheduler urgent;
  private KeyScheduler leisurely;
  private KeyScheduler silent;
  private IdSweeper ids;

  @SuppressWarnings("NullAway.Init") // Streams calls init before anything else.
  LedgerProcessor(
      Surveillance surveillance,
      SurveillanceMeters meters,
      FailurePolicy failures,
      EstimatorLoad load) {
    this.load = load;
    this.surveillance = surveillance;
    this.meters = meters;
    this.failures = failures;
    wallClock = new WallClock(surveillance.settings().time());
    quietMillis = surveillance.settings().time().quiet().toMillis();
  }

  /** Reads every open day once, to take up the work that was due when the task last stopped. */
  @Override
  public void init(ProcessorContext<String, Object> context) {
    this.context = context;
    store = new KafkaSurveillanceStore(context);
    urgent = new KeyScheduler(context, KeyScheduler.Pace.PROMPT, this::publishProvisional);
    leisurely = new KeyScheduler(context, KeyScheduler.Pace.YIELDING, this::publishProvisional);
    silent =
        new KeyScheduler(
            context,
            KeyScheduler.Pace.PROMPT,
            key -> failures.attempt(key, () -> askWallClock(key)));
    ids = new IdSweeper(context, store, failures);
    close();
    output = new TrackerOutput(context, surveillance.settings().topics(), meters, failures);
    long now = context.currentSystemTimeMs();
    store.forEachLocation(key -> failures.attempt(key, () -> resume(key, now)));
    for (String key : MissedReports.parents(store)) {
      List<String> names = Keys.names(key);
      if (surveillance.settings().places(names.get(0)).isParent(names.get(1))) {
        failures.attempt(key, () -> resume(key, now));
      }
    }
  }

  @Override
  public void process(Record<String, TrackerInput> record) {
    if (record.value() instanceof AcceptedEvent event) {
      count(record.key(), event, record.timestamp());
    } else if (record.value() instanceof ChildReport report) {
      sum(record.key(), report, record.timestamp());
    } else if (record.value() instanceof ParentRequest request) {
      failures.attempt(record.key(), () -> answer(record.key(), request));
    }
  }

  @Override
  public void close() {
    locations.values().forEach(location -> location.tracker().release());
    locations.clear();
  }

  private void sum(String key, ChildReport report, long sentAt) {
    if (!surveillance.settings().places(report.disease()).isParent(report.parent())) {
      MissedReports.note(store, key);
      return;
    }
    long now = context.currentSystemTimeMs();
    ProvisionalSchedule parent =
        locations.computeIfAbsent(key, unused -> follow(report.disease(), report.parent(), now));
    ((ParentTracker) parent.tracker()).accept(report, now);
    publish(key, parent, System.nanoTime(), sentAt);
    if (parent.tracker().isFollowed()) {
      schedule(key, parent, sentAt, now, false);
    }
  }

  /** Answers whatever these settings make of the place, since the parent waits for an answer. */
  private void answer(String key, ParentRequest request) {
    ProvisionalSchedule known = locations.get(key);
    if (known != null && known.tracker() instanceof LocationTracker leaf) {
      leaf.answer(request);
    } else {
      once(request.disease(), request.child(), leaf -> leaf.answer(request));
    }
    output.forward(-1);
  }

  /** Uses a tracker for a place that this task does not follow as a leaf. */
  private void once(String disease, String location, Consumer<LocationTracker> work) {
    LocationTracker tracker = surveillance.tracker(disease, location, store, output);
    work.accept(tracker);
    tracker.release();
  }

  private void schedule(
      String key, ProvisionalSchedule location, long sentAt, long now, boolean newlyUrgent) {
    location.eventCame(sentAt, now, newlyUrgent);
    queueProvisional(key, location);
    silent.add(key, location.tracker().isDue() ? now : now + quietMillis);
  }

  private void queueProvisional(String key, ProvisionalSchedule location) {
    (location.tracker().isUrgent() ? urgent : leisurely).add(key, location.dueAt());
  }

  private void count(String key, AcceptedEvent accepted, long sentAt) {
    Notification event = accepted.event();
    Settings settings = surveillance.settings();
    if (!settings.diseases().containsKey(event.getDisease()) && !Validator.isForget(event)) {
      output.reject(
          accepted,
          Disposition.rejected("unknown_disease", "the disease is no longer in the settings"));
      return;
    }
    if (settings.places(event.getDisease()).isParent(event.getLocation())) {
      output.reject(
          accepted, Disposition.rejected("parent_location", "the location has become a parent"));
      return;
    }
    long now = context.currentSystemTimeMs();
    ProvisionalSchedule location =
        locations.computeIfAbsent(
            key, unused -> follow(event.getDisease(), event.getLocation(), now));
    boolean wasUrgent = location.tracker().isUrgent();
    long start = System.nanoTime();
    Disposition disposition =
        ((LocationTracker) location.tracker())
            .accept(
                event,
                new Receipt(accepted.partition(), accepted.offset(), now),
                accepted.exportEnd());
    publish(key, location, start, sentAt);
    if (disposition.fault() != null) {
      output.reject(accepted, disposition);
    } else {
      meters.event(disposition);
    }
    if (Validator.isForget(event)) {
      drop(key);
    } else if (disposition.isCounted()) {
      schedule(key, location, sentAt, now, !wasUrgent && location.tracker().isUrgent());
    }
  }

  private void resume(String key, long now) {
    List<String> names = Keys.names(key);
    if (surveillance.settings().diseases().containsKey(names.get(0))) {
      ProvisionalSchedule location = follow(names.get(0), names.get(1), now);
      location.tracker().checkCadence();
      locations.put(key, location);
      silent.add(key, location.tracker().isDue() ? now : now + quietMillis);
      if (location.tracker().isUnpublished()) {
        queueProvisional(key, location);
      }
    } else {
      silent.add(key, now);
    }
  }

  private ProvisionalSchedule follow(String disease, String location, long now) {
    Places places = surveillance.settings().places(disease);
    if (places.leavesOut(location)) {
      meters.unplaced(Keys.location(disease, location));
    }
    return new ProvisionalSchedule(
        places.isParent(location)
            ? surveillance.parentTracker(disease, location, store, output)
            : surveillance.tracker(disease, location, store, output),
        now);
  }

  private void drop(String key) {
    locations.remove(key);
    urgent.remove(key);
    leisurely.remove(key);
    silent.remove(key);
    ids.forget(key);
  }

  private void publishProvisional(String key) {
    ProvisionalSchedule location = Objects.requireNonNull(locations.get(key));
    if (!location.tracker().isFollowed() || !location.tracker().isUnpublished()) {
      return;
    }
    if (location.dueAt() > context.currentSystemTimeMs()) {
      queueProvisional(key, location);
      return;
    }
    long start = System.nanoTime();
    location.tracker().publishProvisional();
    location.assessed(context.currentSystemTimeMs());
    publish(key, location, start, location.sentAt());
  }

  private void askWallClock(String key) {
    ProvisionalSchedule location = locations.get(key);
    if (location == null) {
      // Its disease has left the settings. The counts wait for its return, and the alerts do not.
      List<String> names = Keys.names(key);
      once(names.get(0), names.get(1), Tracker::resolveUnwatched);
      output.forward(-1);
      return;
    }
    Tracker tracker = location.tracker();
    tracker.adoptHierarchy();
    if (context.currentSystemTimeMs() >= location.lastEventAt() + quietMillis) {
      tracker.resolveUnwatched();
    }
    publish(key, location, System.nanoTime(), -1);
    if (!tracker.isFollowed()) {
      drop(key);
      return;
    }
    WallClock.Decision decision =
        wallClock.decide(tracker, location.lastEventAt(), context.currentSystemTimeMs());
    long failuresBefore = output.failureCount();
    ClockEvent event = decision.event();
    if (event != null) {
      long start = System.nanoTime();
      output.result(event);
      tracker.apply(event);
      publish(key, location, start, -1);
    }
    if (!tracker.isFollowed()) {
      drop(key);
    } else if (output.failureCount() == failuresBefore) {
      // What has failed would be due again at once, so it waits for the location's next event.
      silent.add(key, decision.askAtMillis());
      if (event != null && tracker.isUnpublished()) {
        queueProvisional(key, location);
      }
    }
  }

  private void publish(String key, ProvisionalSchedule location, long startNanos, long sentAt) {
    if (output.hasResults()) {
      long end = System.nanoTime();
      meters.fitTook(end - startNanos);
      load.estimated(startNanos, end);
      location.published();
      if (location.tracker() instanceof LocationTracker leaf && leaf.isFollowed()) {
        ids.windowMayHaveMoved(key, leaf);
      }
    }
    output.forward(sentAt);
  }
}
