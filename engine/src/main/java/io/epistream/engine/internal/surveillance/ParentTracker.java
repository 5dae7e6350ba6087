package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.ids.IdBudget;
import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.ParentRequest;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.parents.ChildDay;
import io.epistream.engine.internal.parents.ChildQueue;
import io.epistream.engine.internal.parents.ChildQueues;
import io.epistream.engine.internal.parents.MissedReports;
import io.epistream.engine.internal.parents.ParentDay;
import io.epistream.engine.internal.parents.ReportFit;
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

  /** Whether a child has withdrawn, which counts even if only provisional results had shown it. */
  private boolean hasLostCounts;

  ParentTracker(LocationProfile profile, SurveillanceStore store, SurveillanceListener listener) {
    super(profile, store, listener, new IdBudget(0));
    this.store = store;
    this.listener = listener;
  }

  /**
   * Takes a child's report, whatever the child's settings say. If it does not follow from what the
   * parent has of that child, the parent is made again from all its leaves.
   */
  public void accept(ChildReport report, long nowMillis) {
    days.attempt(
        () -> {
          ChildDay reported = ChildDay.fromBytes(report.day());
          if (!isFollowed() && reported.leavesNothing()) {
            record(ClockAction.DROP, report.child(), reported, null);
            return;
          }
          ReportFit fit = queues().fit(report, reported);
          if (fit == ReportFit.OUT_OF_STEP) {
            rebuild();
            fit = queues().fit(report, reported);
          }
          OpenDay day = dayOrNew();
          LocalDate countsOn =
              fit == ReportFit.FOLLOWS ? queues().add(report, reported, day.clock()) : null;
          if (countsOn == null) {
            record(ClockAction.DROP, report.child(), reported, null);
          } else if (countsOn.isAfter(reported.asOf())) {
            record(ClockAction.LATE, report.child(), reported, countsOn);
          }
          days.open.save(day, new Receipt(-1, -1, nowMillis));
          hasLostCounts |= reported.leavesNothing();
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
    return (next != null && queues.haveAllPassed(next)) || isEmptied();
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
          } else if (action == ClockAction.EXPIRE || action == ClockAction.FORGET) {
            dropWaiting();
            days.retire(
                followedDay().clock(),
                action == ClockAction.EXPIRE ? WallClock.EXPIRED : WallClock.FORGOTTEN);
            queues = null;
            hasLostCounts = false;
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

  /** Whether it has had counts, and all its leaves have been forgotten or have expired. */
  boolean isEmptied() {
    OpenDay day = days.open.day();
    return day != null
        && (day.clock().isAfter(ChildQueue.NEVER) || nextDay() != null || hasLostCounts)
        && queues().areAllEmpty();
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

  private ChildQueues queues() {
    if (queues == null) {
      boolean missed = MissedReports.take(store, profile.key());
      if (missed || (isFollowed() && !ChildQueues.areCurrent(profile, store, days::ledger))) {
        return rebuild();
      }
      queues = new ChildQueues(profile, store);
    }
    return queues;
  }

  /** Deletes the counts, and asks every leaf for its own. The clock and the alerts carry on. */
  private ChildQueues rebuild() {
    OpenDay day = dayOrNew();
    days.deleteCounts();
    days.open.save(OpenDay.empty(day.cadence(), day.clock()), Receipt.NONE);
    queues = new ChildQueues(profile, store);
    queues.askAll(
        child -> listener.toChild(new ParentRequest(profile.disease(), profile.location(), child)));
    return queues;
  }

  private void dropWaiting() {
    queues().forEachWaiting((child, report) -> record(ClockAction.DROP, child, report, null));
  }

  /** A replay has only the children's closed days, and needs to know what became of each. */
  private void record(ClockAction action, String child, ChildDay report, @Nullable LocalDate day) {
    if (report.kind() == ChildDay.Kind.CLOSED) {
      ClockEvent event = action.after(report.receipt(), profile.disease(), profile.location(), day);
      event.setChild(child);
      listener.result(event);
    }
  }

  private OpenDay dayOrNew() {
    return Objects.requireNonNullElseGet(
        days.open.day(), () -> OpenDay.empty(profile.window().cadence(), ChildQueue.NEVER));
  }

  private OpenDay followedDay() {
    return Objects.requireNonNull(days.open.day());
  }
}
