package io.epistream.engine.internal.replay;

import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.store.InMemoryStore;
import io.epistream.engine.internal.surveillance.LocationTracker;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.engine.internal.surveillance.SurveillanceListener;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One location's share of a service's log, put back in the order in which the service took it. A
 * clock event says which notification it followed, and one is recorded at every change of
 * partition.
 */
public final class LocationLog {
  private record Logged(Notification event, Receipt receipt, @Nullable LocalDate exportEnd) {
    LocalDate reportDay() {
      return Objects.requireNonNullElse(event.getReportDate(), event.getDate());
    }
  }

  private final String disease;
  private final String location;
  private final Map<Integer, Deque<Logged>> byPartition = new TreeMap<>();
  private final List<ClockEvent> clock = new ArrayList<>();

  LocationLog(String disease, String location) {
    this.disease = disease;
    this.location = location;
  }

  void add(Notification event, Receipt receipt, @Nullable LocalDate exportEnd) {
    byPartition
        .computeIfAbsent(receipt.partition(), partition -> new ArrayDeque<>())
        .add(new Logged(event, receipt, exportEnd));
  }

  void add(ClockEvent event) {
    clock.add(event);
  }

  /** Replays the log, which this uses up. The last day stays open unless the service closed it. */
  public void replay(
      Surveillance surveillance,
      SurveillanceListener listener,
      BiConsumer<Notification, Fault> rejected) {
    LocationTracker tracker =
        surveillance.tracker(disease, location, new InMemoryStore(), listener);
    Consumer<Logged> take =
        logged -> {
          Fault fault =
              tracker.accept(logged.event(), logged.receipt(), logged.exportEnd()).fault();
          if (fault != null) {
            rejected.accept(logged.event(), fault);
          }
        };
    for (ClockEvent event : clock) {
      if (event.getOffset() != null) {
        Deque<Logged> waiting = byPartition.getOrDefault(event.getPartition(), new ArrayDeque<>());
        while (!waiting.isEmpty() && waiting.element().receipt().offset() <= event.getOffset()) {
          take.accept(waiting.remove());
        }
      } else if (event.getDay() != null) {
        takeInReportOrder(event.getDay(), take);
      }
      tracker.apply(event);
    }
    takeInReportOrder(LocalDate.MAX, take);
    tracker.release();
  }

  /** For notifications whose order nothing records: the last ones, and the first release's. */
  private void takeInReportOrder(LocalDate until, Consumer<Logged> take) {
    while (true) {
      Optional<Deque<Logged>> next =
          byPartition.values().stream()
              .filter(waiting -> !waiting.isEmpty())
              .min(Comparator.comparing(waiting -> waiting.element().reportDay()));
      if (next.isEmpty() || next.get().element().reportDay().isAfter(until)) {
        return;
      }
      take.accept(next.get().remove());
    }
  }
}
