package io.epistream.streams.internal.surveillance;

import io.epistream.engine.internal.ids.SeenIds;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.surveillance.LocationTracker;
import io.epistream.streams.internal.support.FailurePolicy;
import io.epistream.streams.internal.support.KeyScheduler;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/** Deletes the ids that have left a location's window, a few at a time. */
final class IdSweeper {

  private static final int SWEEPS_PER_WINDOW = 4;

  private record Sweep(int firstPeriod, String from) {}

  private final Map<String, Sweep> sweeps = new HashMap<>();
  private final ProcessingContext context;
  private final KafkaSurveillanceStore state;
  private final KeyScheduler due;

  IdSweeper(ProcessingContext context, KafkaSurveillanceStore state, FailurePolicy failures) {
    this.context = context;
    this.state = state;
    due =
        new KeyScheduler(
            context,
            KeyScheduler.Pace.YIELDING,
            location -> failures.attempt(location, () -> step(location)));
  }

  /** Starts a sweep if the window has moved a quarter of its length since the last one. */
  void windowMayHaveMoved(String location, LocationTracker tracker) {
    int first = tracker.firstPeriod();
    Sweep last = sweeps.get(location);
    if (last == null || first - last.firstPeriod() >= tracker.windowPeriods() / SWEEPS_PER_WINDOW) {
      sweeps.put(location, new Sweep(first, SeenIds.key(location, "")));
      due.add(location, context.currentSystemTimeMs());
    }
  }

  void forget(String location) {
    sweeps.remove(location);
    due.remove(location);
  }

  private void step(String location) {
    sweeps.computeIfPresent(
        location,
        (key, sweep) -> {
          String next =
              state.sweep(
                  SurveillanceStore.Slot.ID,
                  location,
                  sweep.from(),
                  id -> SeenIds.isExpired(id, sweep.firstPeriod()));

          if (next == null) {
            return sweep;
          }
          due.add(location, context.currentSystemTimeMs());
          return new Sweep(sweep.firstPeriod(), next);
        });
  }
}
