package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.ids.IdBudget;
import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.parents.ChildDay;
import io.epistream.engine.internal.parents.ChildQueue;
import io.epistream.engine.internal.parents.ChildQueues;
import io.epistream.engine.internal.parents.ParentDay;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.schemas.ClockEvent;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows a parent by the reports of the leaves under it. A day is made of the children's reports
 * of that day, in whichever order they came. Its close is always a recorded event, and so is a
 * report that comes after it and counts on a later day.
 *
 * <p>Provisional results fire no alerts: they depend on the order of arrival, which is not
 * recorded.
 */
public final class ParentTracker extends Tracker {
  private final SurveillanceStore store;
  private final SurveillanceListener listener;
  private @Nullable ChildQueues queues;
  private boolean unpublished = true;

  ParentTracker(LocationProfile profile, SurveillanceStore store, SurveillanceListener listener) {
    super(profile, store, listener, new IdBudget(0));
    this.store = store;
    this.listener = listener;
  }

  /**
   * Takes a child's report. One from an earlier hierarchy is dropped: the child sends its counts
   * anew.
   */
  public void accept(ChildReport report, long nowMillis) {
    if (report.fingerprint() != profile.places().fingerprint(profile.location())) {
      return;
    }
    days.attempt(
        () -> {
          ChildQueues children = queues();
          OpenDay day =
              Objects.requireNonNullElseGet(
                  days.open.day(),
                  () -> OpenDay.empty(profile.window().cadence(), ChildQueue.NEVER));
          ChildDay reported = ChildDay.fromBytes(report.day());
          LocalDate countsOn = children.add(report, reported, day.clock());
          if (reported.kind() == ChildDay.Kind.CLOSED && countsOn.isAfter(reported.asOf())) {
            ClockEvent late =
                ClockAction.LATE.after(
                    reported.receipt(), profile.disease(), profile.location(), countsOn);
            late.setChild(report.child());
            listener.result(late);
          }
          days.open.save(day, new Receipt(-1, -1, nowMillis));
          unpublished = true;
        });
  }

  @Override
  public boolean isUnpublished() {
    return unpublished;
  }

  @Override
  public boolean isUrgent() {
    return false;
  }

  @Override
  public boolean isRestating() {
    return false;
  }

  @Override
  public boolean isDue() {
    if (queues == null) {
      return true;
    }
    LocalDate next = queues.nextDay();
    return next != null && queues.haveAllPassed(next);
  }

  @Override
  public void publishProvisional() {
    unpublished = false;
    days.attempt(
        () -> {
          ChildQueues children = queues();
          OpenDay day = followedDay().withoutEvents();
          LocalDate asOf = children.openDay(day.clock());
          if (asOf != null) {
            var sum = new ParentDay(profile, children, asOf, true);
            List<String> behind = sum.recordIn(day, days.ledger(), false);
            days.results.estimate(days.post(days.ledger(), day, sum.openPhase()), behind);
          }
        });
  }

  @Override
  public void apply(ClockEvent event) {
    ClockAction action = ClockAction.of(event);
    days.attempt(
        () -> {
          if (!isFollowed()) {
            return;
          }
          if (action == ClockAction.CLOSE) {
            close(Objects.requireNonNull(event.getDay()));
          } else if (action == ClockAction.SILENCE) {
            days.results.silence(Objects.requireNonNull(event.getDay()));
          } else if (action == ClockAction.EXPIRE) {
            days.retire(followedDay().clock(), WallClock.EXPIRED);
            queues = null;
          }
        });
  }

  @Override
  public void adoptHierarchy() {
    queues();
  }

  /** Returns the next day to close; null if no child's closed day waits. */
  @Nullable LocalDate nextDay() {
    return queues().nextDay();
  }

  private void close(LocalDate asOf) {
    OpenDay day = followedDay().withoutEvents();
    var sum = new ParentDay(profile, queues(), asOf, false);
    boolean afresh = sum.outweighs(days.ledger());
    if (afresh) {
      store.put(SurveillanceStore.Slot.ESTIMATOR, profile.key(), null);
    }
    List<String> behind = sum.recordIn(day, days.ledger(), afresh);
    days.close(days.ledger(), day, behind);
    sum.removeReports();
    queues().findFirstWaiting();
    day.moveTo(asOf.plusDays(1));
    days.open.save(day);
    unpublished = true;
  }

  /** Counts made under another hierarchy are deleted first. The clock and the alerts carry on. */
  private ChildQueues queues() {
    if (queues == null) {
      OpenDay day = days.open.day();
      if (day != null && !ChildQueues.areCurrent(profile, store)) {
        days.deleteCounts();
        days.open.save(OpenDay.empty(day.cadence(), day.clock()), Receipt.NONE);
      }
      queues = new ChildQueues(profile, store);
    }
    return queues;
  }

  private OpenDay followedDay() {
    return Objects.requireNonNull(days.open.day());
  }
}
