package io.epistream.engine.internal.replay;

import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.inputs.AcceptedEvent;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.surveillance.ClockAction;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A service's notifications and clock events, sorted by location for a replay. Add the clock events
 * first, and each partition's records in their order.
 */
public final class ServiceLog {
  private final Surveillance surveillance;
  private final Map<String, LocationLog> locations = new TreeMap<>();
  private final ParentLogs parents = new ParentLogs();
  private final Set<Receipt> skipped = new HashSet<>();
  private final long now = System.currentTimeMillis();

  public ServiceLog(Surveillance surveillance) {
    this.surveillance = surveillance;
  }

  public void add(ClockEvent event) {
    if (ClockAction.of(event) == ClockAction.SKIP) {
      skipped.add(
          receipt(
              Objects.requireNonNull(event.getPartition()),
              Objects.requireNonNull(event.getOffset())));
    } else if (surveillance.settings().places(event.getDisease()).isParent(event.getLocation())) {
      parents.add(event);
    } else if (surveillance.settings().disease(event.getDisease()).isPresent()) {
      location(event.getDisease(), event.getLocation()).add(event);
    }
  }

  /** Adds a notification, or returns why the service did not count it. */
  public Optional<Fault> add(AcceptedEvent logged) {
    Notification event = logged.event();
    Receipt receipt = receipt(logged.partition(), logged.offset());
    Optional<Fault> fault = surveillance.validator().checkLogged(event, logged.exportEnd(), now);
    if (fault.isEmpty() && skipped.contains(receipt)) {
      return Optional.of(
          new Fault(
              "rejected_then",
              "it was dated in the future, or its schema was refused, when it came"));
    }
    if (fault.isEmpty() && surveillance.settings().disease(event.getDisease()).isPresent()) {
      location(event.getDisease(), event.getLocation()).add(event, receipt, logged.exportEnd());
    }
    return fault;
  }

  /** Returns the locations in order of their keys. */
  public Collection<LocationLog> locations() {
    return locations.values();
  }

  /** Returns the parents, to which a replay of the locations must add their reports. */
  public ParentLogs parents() {
    return parents;
  }

  private LocationLog location(String disease, String location) {
    return locations.computeIfAbsent(
        Keys.location(disease, location), key -> new LocationLog(disease, location));
  }

  private static Receipt receipt(int partition, long offset) {
    return new Receipt(partition, offset, 0);
  }
}
