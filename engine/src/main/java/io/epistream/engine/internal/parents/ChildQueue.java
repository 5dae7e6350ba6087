package io.epistream.engine.internal.parents;

import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.hierarchy.ChildProgress;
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
  private static final int VERSION = 1;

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
    }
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
    store.put(Slot.HIERARCHY, key, out.toBytes());
  }
}
