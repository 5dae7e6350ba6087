package io.epistream.engine.internal.parents;

import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.ledger.Ledger;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import io.epistream.schemas.Keys;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The queues of all the leaves under one parent, and the day that they make next. */
public final class ChildQueues {
  /** Version 2 has the same layout, and says that the sums include the covered cases. */
  private static final int VERSION = 2;

  private final SurveillanceStore store;
  private final String key;
  private final long fingerprint;
  private final Map<String, ChildQueue> byChild = new LinkedHashMap<>();
  private final List<ChildQueue> inOrder;

  /** No day closes before this. Snapshots are of different days, and must all count on one. */
  private LocalDate latestSnapshot = ChildQueue.NEVER;

  private @Nullable LocalDate firstWaiting;

  /** The child last found not to have passed a day. The search goes on from it, and so is short. */
  private int awaited;

  /** Opens the stored queues, which must be of the settings' hierarchy, or starts new ones. */
  public ChildQueues(LocationProfile profile, SurveillanceStore store) {
    this.store = store;
    key = headerKey(profile.key());
    fingerprint = profile.places().fingerprint(profile.location());
    byte[] header = store.get(Slot.HIERARCHY, key);
    if (header == null) {
      save();
    } else {
      var in = new StateReader(header, VERSION);
      in.getLong();
      latestSnapshot = LocalDate.ofEpochDay(in.getLong());
    }
    for (String leaf : profile.places().leaves(profile.location())) {
      byChild.put(
          leaf,
          new ChildQueue(store, profile.key() + "/hierarchy/" + Keys.location("child", leaf)));
    }
    inOrder = List.copyOf(byChild.values());
    findFirstWaiting();
  }

  /** Whether a location's stored state is that of a parent. */
  public static boolean exist(SurveillanceStore store, String location) {
    return store.get(Slot.HIERARCHY, headerKey(location)) != null;
  }

  /**
   * Whether a location's stored state is that of a parent with the leaves that the settings give
   * it, and with all that this release sums.
   */
  public static boolean areCurrent(
      LocationProfile profile, SurveillanceStore store, Supplier<Ledger> ledger) {
    byte[] header = store.get(Slot.HIERARCHY, headerKey(profile.key()));
    if (header == null) {
      return false;
    }
    var in = new StateReader(header, VERSION);
    return in.getLong() == profile.places().fingerprint(profile.location())
        && (in.version() > 1 || !ledger.get().lacksCoverage());
  }

  /** Says how a report stands to what the parent has of its child. */
  public ReportFit fit(ChildReport report, ChildDay day) {
    ChildQueue queue = byChild.get(report.child());
    // A report with no checksum can be matched only by the hierarchy under which it was sent.
    return queue == null
            || (day.before() == ChildDay.UNKNOWN && report.fingerprint() != fingerprint)
        ? ReportFit.NEEDLESS
        : queue.fit(day);
  }

  /** Hands each leaf to be asked for all its counts, and takes no changes of it until they come. */
  public void askAll(Consumer<String> ask) {
    byChild.forEach(
        (child, queue) -> {
          queue.asked();
          ask.accept(child);
        });
  }

  /** Whether every leaf is known to have no counts. */
  public boolean areAllEmpty() {
    return inOrder.stream().allMatch(ChildQueue::isEmpty);
  }

  /** Hands over each report that waits, with its child. */
  public void forEachWaiting(BiConsumer<String, ChildDay> action) {
    byChild.forEach(
        (child, queue) -> queue.through(LocalDate.MAX).forEach(day -> action.accept(child, day)));
  }

  Map<String, ChildQueue> byChild() {
    return byChild;
  }

  /**
   * Takes a report that follows, and returns the parent's day on which it counts; null if it holds
   * no counts.
   */
  public @Nullable LocalDate add(ChildReport report, ChildDay day, LocalDate parentClock) {
    ChildQueue queue = Objects.requireNonNull(byChild.get(report.child()));
    LocalDate countsOn = Collections.max(List.of(day.asOf(), parentClock, queue.tailDay()));
    if (day.kind() == ChildDay.Kind.PASSED) {
      queue.pass(day.clock());
      return null;
    }
    if (day.leavesNothing() && !queue.hasCounts()) {
      queue.clear();
      return null;
    }
    queue.add(day, report.day(), countsOn);
    if (day.kind() == ChildDay.Kind.SNAPSHOT && day.asOf().isAfter(latestSnapshot)) {
      latestSnapshot = day.asOf();
      save();
    }
    if (!day.isProvisional() && (firstWaiting == null || countsOn.isBefore(firstWaiting))) {
      firstWaiting = countsOn;
    }
    return countsOn;
  }

  /** Returns the next day to close; null if no child's closed day waits. */
  public @Nullable LocalDate nextDay() {
    return firstWaiting == null ? null : Collections.max(List.of(firstWaiting, latestSnapshot));
  }

  /** Returns the first day with any report, provisional ones included; null if there is none. */
  public @Nullable LocalDate openDay(LocalDate parentClock) {
    return Stream.concat(
            Stream.ofNullable(nextDay()),
            inOrder.stream().filter(ChildQueue::hasProvisional).map(ChildQueue::clock))
        .min(Comparator.naturalOrder())
        .map(day -> Collections.max(List.of(day, parentClock, latestSnapshot)))
        .orElse(null);
  }

  public boolean haveAllPassed(LocalDate day) {
    for (int checked = 0; checked < inOrder.size(); checked++) {
      if (!inOrder.get(awaited).clock().isAfter(day)) {
        return false;
      }
      awaited = (awaited + 1) % inOrder.size();
    }
    return true;
  }

  /** Call this after reports have been removed from the queues. */
  public void findFirstWaiting() {
    firstWaiting =
        inOrder.stream()
            .map(ChildQueue::headDay)
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(null);
  }

  private void save() {
    store.put(
        Slot.HIERARCHY,
        key,
        new StateWriter(VERSION)
            .putLong(fingerprint)
            .putLong(latestSnapshot.toEpochDay())
            .toBytes());
  }

  private static String headerKey(String location) {
    return location + "/hierarchy/children";
  }
}
