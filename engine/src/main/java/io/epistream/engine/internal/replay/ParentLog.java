package io.epistream.engine.internal.replay;

import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.parents.ChildDay;
import io.epistream.engine.internal.store.InMemoryStore;
import io.epistream.engine.internal.surveillance.ClockAction;
import io.epistream.engine.internal.surveillance.ParentTracker;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.engine.internal.surveillance.SurveillanceListener;
import io.epistream.schemas.ClockEvent;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The closed reports that one parent gets from its leaves in a replay, and its clock events. */
public final class ParentLog {
  /** A child's report, as a clock event names it. */
  private record ReportId(String child, int partition, long offset) {
    static ReportId of(ChildReport report) {
      Receipt receipt = dayOf(report).receipt();
      return new ReportId(report.child(), receipt.partition(), receipt.offset());
    }

    static Optional<ReportId> of(ClockEvent event) {
      return event.getChild() == null || event.getPartition() == null || event.getOffset() == null
          ? Optional.empty()
          : Optional.of(new ReportId(event.getChild(), event.getPartition(), event.getOffset()));
    }
  }

  private final String disease;
  private final String location;
  private final Map<String, Deque<ChildReport>> byChild = new TreeMap<>();
  private final List<ClockEvent> clock = new ArrayList<>();

  ParentLog(String disease, String location) {
    this.disease = disease;
    this.location = location;
  }

  synchronized void add(ChildReport report) {
    byChild.computeIfAbsent(report.child(), child -> new ArrayDeque<>()).add(report);
  }

  synchronized void add(ClockEvent event) {
    clock.add(event);
  }

  /**
   * Replays the reports of files, in which none is late, and closes every day. This uses them up.
   */
  public synchronized void replayFiles(Surveillance surveillance, SurveillanceListener listener) {
    NavigableMap<LocalDate, List<ChildReport>> byDay = new TreeMap<>();
    byChild
        .values()
        .forEach(
            reports ->
                reports.forEach(
                    report ->
                        byDay
                            .computeIfAbsent(dayOf(report).asOf(), day -> new ArrayList<>())
                            .add(report)));
    byChild.clear();
    ParentTracker tracker =
        surveillance.parentTracker(disease, location, new InMemoryStore(), listener);
    for (var day = byDay.pollFirstEntry(); day != null; day = byDay.pollFirstEntry()) {
      day.getValue().forEach(report -> tracker.accept(report, 0));
      tracker.apply(ClockAction.CLOSE.after(Receipt.NONE, disease, location, day.getKey()));
    }
  }

  /** Replays the days that a service closed, each with the reports that had reached it. */
  public synchronized void replayLog(Surveillance surveillance, SurveillanceListener listener) {
    Map<ReportId, LocalDate> late = new HashMap<>();
    for (ClockEvent event : clock) {
      // A report that was dropped holds its child's later ones back until then.
      ReportId.of(event)
          .ifPresent(
              report ->
                  late.put(
                      report,
                      ClockAction.of(event) == ClockAction.DROP ? LocalDate.MAX : event.getDay()));
    }
    ParentTracker tracker =
        surveillance.parentTracker(disease, location, new InMemoryStore(), listener);
    for (ClockEvent event : clock) {
      if (ClockAction.of(event) == ClockAction.CLOSE) {
        for (Deque<ChildReport> waiting : byChild.values()) {
          while (!waiting.isEmpty() && !countsOn(waiting.element(), late).isAfter(event.getDay())) {
            tracker.accept(waiting.remove(), 0);
          }
        }
      } else if (ClockAction.of(event) == ClockAction.DROP) {
        ReportId.of(event).ifPresent(this::drop);
      }
      tracker.apply(event);
    }
  }

  private void drop(ReportId id) {
    Deque<ChildReport> waiting = byChild.getOrDefault(id.child(), new ArrayDeque<>());
    waiting.stream()
        .filter(report -> ReportId.of(report).equals(id))
        .findFirst()
        .ifPresent(waiting::remove);
  }

  private static LocalDate countsOn(ChildReport report, Map<ReportId, LocalDate> late) {
    return late.getOrDefault(ReportId.of(report), dayOf(report).asOf());
  }

  private static ChildDay dayOf(ChildReport report) {
    return ChildDay.fromBytes(report.day());
  }
}
