package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.counting.OpenDayStore;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.settings.TimeSettings;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.schemas.ClockEvent;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides what the passing of time does to a silent location: it ends the open day, then fires the
 * stale rules, and at last retires the location. It only decides; the tracker acts on the record.
 */
public final class WallClock {
  static final String EXPIRED = "expired";
  static final String FORGOTTEN = "forgotten";

  /** Time for a child's close to be committed and to reach its parent, beyond a second quiet. */
  private static final long TRANSIT_MILLIS = 2000;

  /** An event to record and apply now; or, if that is null, when to ask again. */
  public record Decision(@Nullable ClockEvent event, long askAtMillis) {}

  private final TimeSettings time;

  public WallClock(TimeSettings time) {
    this.time = time;
  }

  /**
   * Decides for a location that is followed.
   *
   * @param silentSince when it last had an input, or when the service took it up if that is later:
   *     a service that was stopped has not yet read what came meanwhile
   */
  public Decision decide(Tracker tracker, long silentSince, long now) {
    OpenDay day = Objects.requireNonNull(tracker.days.open.day());
    long quiet = time.quiet().toMillis();
    long quietAt = silentSince + quiet;
    if (tracker instanceof ParentTracker parent && parent.isEmptied()) {
      return decision(tracker, ClockAction.FORGET, day.clock(), now, now);
    }
    LocalDate waiting = tracker instanceof ParentTracker parent ? parent.nextDay() : null;
    if (waiting != null) {
      // The wall clock closes the children first.
      long over = Math.max(quietAt, time.overAt(waiting)) + quiet + TRANSIT_MILLIS;
      return decision(tracker, ClockAction.CLOSE, waiting, tracker.isDue() ? now : over, now);
    }
    if (day.hasEvents() && !day.isHeld()) {
      long at = Math.max(quietAt, time.overAt(day.clock()));
      boolean hold = at <= now && tracker.days.ledger().isHalfLoaded(day);
      return decision(tracker, hold ? ClockAction.HOLD : ClockAction.CLOSE, day.clock(), at, now);
    }
    long expiresAt =
        lastHeard(tracker.days.open, day, now) + tracker.profile.window().length().toMillis();
    LocalDate stale = tracker.days.results.staleOn();
    if (stale == null || time.overAt(stale) >= expiresAt) {
      return decision(tracker, ClockAction.EXPIRE, day.clock(), Math.max(quietAt, expiresAt), now);
    }
    long patience = tracker instanceof ParentTracker ? quiet + TRANSIT_MILLIS : 0;
    return decision(
        tracker, ClockAction.SILENCE, stale, Math.max(quietAt, time.overAt(stale)) + patience, now);
  }

  /**
   * The first release did not store when it last heard, so that silence counts from the upgrade.
   */
  private static long lastHeard(OpenDayStore stored, OpenDay day, long now) {
    if (stored.receipt().equals(Receipt.NONE)) {
      stored.save(day, new Receipt(-1, -1, now));
    }
    return stored.receipt().atMillis();
  }

  private static Decision decision(
      Tracker tracker, ClockAction action, LocalDate day, long at, long now) {
    LocationProfile profile = tracker.profile;
    return new Decision(
        at > now
            ? null
            : action.after(tracker.days.open.receipt(), profile.disease(), profile.location(), day),
        at);
  }
}
