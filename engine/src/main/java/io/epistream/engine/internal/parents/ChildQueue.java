package io.epistream.engine.internal.parents;

import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.hierarchy.ChildProgress;
import io.epistream.models.internal.ledger.Contribution;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One child as a parent knows it: how far it has got, the closed days that wait for the parent's
 * own, and its provisional day. Each waiting day is stored apart, so one costs the same to add or
 * take however many wait.
 */
public final class ChildQueue {
  /** Version 2 added the checksum. */
  private static final int VERSION = 2;

  /** In place of a checksum, while the child has yet to answer a request for all its counts. */
  private static final long ASKED = 4;

  /** Before any date that is accepted. */
  public static final LocalDate NEVER = LocalDate.of(1, 1, 1);

  private final SurveillanceStore store;
  private final String key;
  private long head;
  private long tail;
  private LocalDate headDay = NEVER;
  private LocalDate tailDay = NEVER;
  private LocalDate clock = NEVER;
  private boolean hasProvisional;

  /** The checksum of the child's counts that the parent has, the waiting days included. */
  private long held = Contribution.EMPTY;

  private @Nullable ChildProgress progress;

  ChildQueue(SurveillanceStore store, String key) {
    this.store = store;
    this.key = key;
    byte[] stored = store.get(Slot.HIERARCHY, key);
    if (stored != null) {
      var in = new StateReader(stored, VERSION);
      head = in.getLong();
      tail = in.getLong();
      headDay = LocalDate.ofEpochDay(in.getLong());
      tailDay = LocalDate.ofEpochDay(in.getLong());
      clock = LocalDate.ofEpochDay(in.getLong());
      hasProvisional = in.getBoolean();
      progress = in.getBoolean() ? ChildProgress.read(in) : null;
      if (in.version() > 1) {
        held = in.getLong();
      } else if (progress != null || head < tail) {
        held = ChildDay.UNKNOWN;
      }
    }
  }

  /** Says how a report stands to the child's counts that the parent has. */
  ReportFit fit(ChildDay report) {
    boolean fromNothing = report.before() == Contribution.EMPTY;
    if (report.kind() == ChildDay.Kind.PASSED || report.before() == held) {
      return ReportFit.FOLLOWS;
    }
    if (held == ASKED) {
      return fromNothing ? ReportFit.FOLLOWS : ReportFit.NEEDLESS;
    }
    if (report.before() == ChildDay.UNKNOWN || (held == ChildDay.UNKNOWN && !fromNothing)) {
      return ReportFit.FOLLOWS;
    }
    if (report.after() == held && report.leavesNothing()) {
      return ReportFit.FOLLOWS;
    }
    return report.after() == held && report.kind() == ChildDay.Kind.SNAPSHOT
        ? ReportFit.NEEDLESS
        : ReportFit.OUT_OF_STEP;
  }

  /** Notes that the child has been asked for all its counts. */
  void asked() {
    held = ASKED;
    save();
  }

  /** Whether the child is known to have no counts. */
  boolean isEmpty() {
    return held == Contribution.EMPTY && !hasProvisional;
  }

  /** Whether the parent has, or is about to have, any closed counts of the child. */
  boolean hasCounts() {
    return held != Contribution.EMPTY && held != ASKED;
  }

  /** Notes that a child of which nothing is held has nothing. */
  void clear() {
    store.put(Slot.HIERARCHY, key + "/open", null);
    hasProvisional = false;
    held = Contribution.EMPTY;
    save();
  }

  /** Returns the first day that the child has not passed. */
  LocalDate clock() {
    return clock;
  }

  /** Returns the parent's day on which the last report counts. No later report counts before it. */
  LocalDate tailDay() {
    return tailDay;
  }

  /** Returns the parent's day on which the first waiting report counts; null if none waits. */
  @Nullable LocalDate headDay() {
    return head < tail ? headDay : null;
  }

  /** Returns the progress as of the parent's last closed day. */
  @Nullable ChildProgress progress() {
    return progress;
  }

  boolean hasProvisional() {
    return hasProvisional;
  }

  ChildDay provisional() {
    return ChildDay.fromBytes(Objects.requireNonNull(store.get(Slot.HIERARCHY, key + "/open")));
  }

  /** Adds a report, which replaces any provisional one. A closed one counts on the given day. */
  void add(ChildDay report, byte[] bytes, LocalDate countsOn) {
    if (report.isProvisional() || hasProvisional) {
      store.put(Slot.HIERARCHY, key + "/open", report.isProvisional() ? bytes : null);
    }
    hasProvisional = report.isProvisional();
    if (!report.isProvisional()) {
      headDay = head < tail ? headDay : countsOn;
      tailDay = countsOn;
      store.put(
          Slot.HIERARCHY,
          key + "/" + tail++,
          new StateWriter(VERSION).putLong(countsOn.toEpochDay()).putBytes(bytes).toBytes());
    }
    clock = report.clock();
    held = report.after();
    save();
  }

  void pass(LocalDate day) {
    if (day.isAfter(clock) && !hasProvisional) {
      clock = day;
      save();
    }
  }

  /** Returns the reports that count on a day or before it. */
  List<ChildDay> through(LocalDate day) {
    List<ChildDay> reports = new ArrayList<>();
    for (long i = head; i < tail && !headDay.isAfter(day); i++) {
      StateReader in = waiting(i);
      if (in.getLong() > day.toEpochDay()) {
        break;
      }
      reports.add(ChildDay.fromBytes(in.getBytes()));
    }
    return reports;
  }

  /** Drops the first reports, which the parent has counted. */
  void remove(int count, @Nullable ChildProgress reached) {
    for (int i = 0; i < count; i++) {
      store.put(Slot.HIERARCHY, key + "/" + head++, null);
    }
    if (head < tail) {
      headDay = LocalDate.ofEpochDay(waiting(head).getLong());
    }
    progress = reached;
    save();
  }

  private StateReader waiting(long number) {
    return new StateReader(
        Objects.requireNonNull(store.get(Slot.HIERARCHY, key + "/" + number)), VERSION);
  }

  private void save() {
    var out = new StateWriter(VERSION).putLong(head).putLong(tail);
    out.putLong(headDay.toEpochDay()).putLong(tailDay.toEpochDay()).putLong(clock.toEpochDay());
    out.putBoolean(hasProvisional).putBoolean(progress != null);
    if (progress != null) {
      progress.write(out);
    }
    store.put(Slot.HIERARCHY, key, out.putLong(held).toBytes());
  }
}
