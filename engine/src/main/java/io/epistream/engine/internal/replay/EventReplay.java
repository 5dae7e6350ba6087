package io.epistream.engine.internal.replay;

import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.store.InMemoryStore;
import io.epistream.engine.internal.surveillance.LocationTracker;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.engine.internal.surveillance.SurveillanceListener;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** Replays events whose days close by their report dates alone, as those of files do. */
public final class EventReplay {
  private final Surveillance surveillance;

  public EventReplay(Surveillance surveillance) {
    this.surveillance = surveillance;
  }

  public EventReplay(Settings settings) {
    this(new Surveillance(settings));
  }

  /**
   * Runs events through surveillance in the order given, closes the last day, and then runs the
   * parents.
   *
   * @param results takes the Series, Estimate and Alert records of each closed day
   * @param rejected takes each event that is not counted, other than a repeat
   */
  public void replay(
      Iterable<Notification> events,
      SurveillanceListener results,
      BiConsumer<Notification, Fault> rejected) {
    var parents = new ParentLogs();
    replayLeaves(events, parents.gathering(results), rejected);
    parents.all().forEach(parent -> parent.replayFiles(surveillance, results));
  }

  /**
   * Does the same for the events' own locations alone; their parents' reports go to the listener.
   */
  public void replayLeaves(
      Iterable<Notification> events,
      SurveillanceListener results,
      BiConsumer<Notification, Fault> rejected) {
    var state = new InMemoryStore();
    Map<String, LocationTracker> trackers = new LinkedHashMap<>();
    long now = System.currentTimeMillis();
    for (Notification event : events) {
      Fault fault = surveillance.validator().check(event, now).orElse(null);
      if (fault == null) {
        String key = Keys.location(event.getDisease(), event.getLocation());
        fault =
            trackers
                .computeIfAbsent(
                    key,
                    unused ->
                        surveillance.tracker(
                            event.getDisease(), event.getLocation(), state, results))
                .accept(event, Receipt.NONE)
                .fault();
      }
      if (fault != null) {
        rejected.accept(event, fault);
      }
    }
    trackers.values().forEach(LocationTracker::finish);
  }
}
