package io.epistream.streams.internal.surveillance;

import io.epistream.engine.internal.counting.Disposition;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.surveillance.ClockAction;
import io.epistream.schemas.Alert;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.internal.Terminal;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The meters of the surveillance topology. Work that is redone after a failure counts again. */
final class SurveillanceMeters {
  private static final List<String> REASONS =
      List.of(
          "unreadable",
          "unknown_disease",
          "unknown_kind",
          "bad_name",
          "future_date",
          "reported_before_date",
          "too_old",
          "absurd_count",
          "too_many_strains",
          "unknown_location",
          "failed",
          "parent_location",
          "bad_case",
          "id_in_use");

  private static final Logger LOG = LoggerFactory.getLogger(SurveillanceMeters.class);

  /** A file of places with the wrong codes leaves out every location, and a few say as much. */
  private static final int MAX_LOGGED_UNPLACED = 20;

  private final MeterRegistry registry;
  private final Map<Disposition.Kind, Counter> events = new EnumMap<>(Disposition.Kind.class);
  private final DistributionSummary lateness;
  private final Counter unplaced;
  private final Timer fit;
  private final Timer estimateLatency;
  private final Timer alertLatency;

  SurveillanceMeters(MeterRegistry registry) {
    this.registry = registry;
    for (Disposition.Kind kind : Disposition.Kind.values()) {
      events.put(
          kind,
          Counter.builder("epistream.events")
              .description("Notifications, by what became of them")
              .tag("outcome", kind.name().toLowerCase(Locale.ROOT))
              .register(registry));
    }
    REASONS.forEach(this::rejections);
    Stream.of(ClockAction.values())
        .forEach(action -> clockEvents(action.name().toLowerCase(Locale.ROOT)));
    unplaced =
        Counter.builder("epistream.locations.unplaced")
            .description("Locations that are followed, and are not in the file of places")
            .register(registry);
    lateness =
        DistributionSummary.builder("epistream.event.lateness")
            .description("Days from an event's date to the report day on which it counted")
            .baseUnit("days")
            .serviceLevelObjectives(0.5, 1, 2, 3, 7, 14, 28, 56)
            .register(registry);
    fit = timer("epistream.estimate.fit", "Time to estimate one location's report day");
    estimateLatency = timer("epistream.estimate.latency", "Time from an event to its estimate");
    alertLatency = timer("epistream.alert.latency", "Time from an event to the alert it causes");
  }

  void event(Disposition outcome) {
    Objects.requireNonNull(events.get(outcome.kind())).increment();
    Fault fault = outcome.fault();
    if (fault != null) {
      rejections(fault.reason()).increment();
    } else if (outcome.isCounted()) {
      lateness.record((double) Math.max(0, outcome.latenessDays()));
    }
  }

  void unplaced(String location) {
    unplaced.increment();
    if (unplaced.count() <= MAX_LOGGED_UNPLACED) {
      LOG.warn(
          "{} is not in the file of places, so it is counted alone and in no parent",
          Terminal.plain(location));
    }
  }

  void fitTook(long nanos) {
    fit.record(nanos, TimeUnit.NANOSECONDS);
  }

  /** Counts a result; {@code waitedMillis} is negative where the wall clock caused it. */
  void result(SpecificRecordBase record, long waitedMillis) {
    if (record instanceof Estimate estimate) {
      counter("epistream.estimates", "Estimates published", "status", estimate.getStatus())
          .increment();
      waited(estimateLatency, waitedMillis);
    } else if (record instanceof Alert alert) {
      alerts(alert.getRule(), alert.getSeverity(), alert.getState()).increment();
      waited(alertLatency, waitedMillis);
    } else if (record instanceof ClockEvent event) {
      clockEvents(event.getAction()).increment();
    }
  }

  private static void waited(Timer latency, long millis) {
    if (millis >= 0) {
      latency.record(millis, TimeUnit.MILLISECONDS);
    }
  }

  private Counter alerts(String rule, String severity, String state) {
    return counter(
        "epistream.alerts",
        "Alerts fired and resolved",
        "rule",
        rule,
        "severity",
        severity,
        "state",
        state);
  }

  private Counter clockEvents(String action) {
    return counter("epistream.clock.events", "Records on the clock topic", "action", action);
  }

  private Counter rejections(String reason) {
    return counter("epistream.rejections", "Notifications that were not counted", "reason", reason);
  }

  private Counter counter(String name, String description, String... tags) {
    return Counter.builder(name).description(description).tags(tags).register(registry);
  }

  private Timer timer(String name, String description) {
    Duration[] buckets =
        LongStream.of(1, 5, 25, 100, 250, 500, 1000, 2000, 5000, 15_000, 60_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);
    return Timer.builder(name)
        .description(description)
        .serviceLevelObjectives(buckets)
        .register(registry);
  }
}
