package io.epistream.connectors.internal.files;

import io.epistream.models.internal.series.Cadence;
import io.epistream.schemas.Notification;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The notifications of some files, in report order. They are kept packed, and made as they are
 * asked for.
 */
public final class Batch implements Iterable<Notification> {
  private final List<LocationCounts> places;
  private final Map<String, Cadence> cadences;
  private final String idPrefix;
  private final long badRows;
  private final Reconciliation reconciliation;

  /**
   * Takes places in order of name, whose counts are events already. With an id prefix, events that
   * add get an id.
   */
  Batch(
      List<LocationCounts> places,
      Map<String, Cadence> cadences,
      String idPrefix,
      long badRows,
      Reconciliation reconciliation) {
    this.reconciliation = reconciliation;
    this.places = places;
    this.cadences = cadences;
    this.idPrefix = idPrefix;
    this.badRows = badRows;
  }

  public static Batch empty() {
    return new Batch(List.of(), Map.of(), "", 0, new Reconciliation());
  }

  public long size() {
    return places.stream().mapToLong(place -> place.cells.size() + place.records.size()).sum();
  }

  /** Returns how many rows could not be read, and were skipped. */
  public long badRows() {
    return badRows;
  }

  /** Returns each disease and location's notifications, in order of those names. */
  public List<Iterable<Notification>> byLocation() {
    return places.stream().<Iterable<Notification>>map(this::eventsOf).toList();
  }

  /** Returns what tells a sender of these events where each location's export ends. */
  public ExportEnds exportEnds() {
    return new ExportEnds(byLocation());
  }

  /** Says whether any event has a denominator, a reported share or an imputed date. */
  public boolean isQualified() {
    return places.stream()
        .anyMatch(
            place ->
                place.isSum
                    || place.shares.size() + place.denominators.size() > 0
                    || IntStream.range(0, place.cells.size())
                        .anyMatch(i -> CountKey.isImputed(CountKey.account(place.cells.key(i))))
                    || place.records.stream().anyMatch(Notification::getDateImputed));
  }

  public Cadence cadence(String disease) {
    return cadences.getOrDefault(disease, Cadence.DAILY);
  }

  /** Returns at least the events that are needed by one who has had an earlier batch. */
  public Batch since(Batch earlier) {
    if (hasIds() || earlier.hasIds()) {
      return this;
    }
    Map<LocationCounts.Name, LocationCounts> before = new HashMap<>();
    earlier.places.forEach(place -> before.put(place.name, place));
    List<LocationCounts> changed = new ArrayList<>();
    for (LocationCounts place : places) {
      LocationCounts old = before.get(place.name);
      changed.add(
          old == null ? place : ChangedPeriods.between(old, place, cadence(place.name.disease())));
    }
    changed.removeIf(place -> place.cells.size() == 0 && place.records.isEmpty());
    return new Batch(changed, cadences, idPrefix, badRows, reconciliation);
  }

  /** Returns the events of all the other locations. */
  public Batch without(String disease, String location) {
    var name = new LocationCounts.Name(disease, location);
    return new Batch(
        places.stream().filter(place -> !place.name.equals(name)).toList(),
        cadences,
        idPrefix,
        badRows,
        reconciliation);
  }

  /** Returns these events and some more, each after those of its location and report day. */
  public Batch plus(List<Notification> events) {
    Map<LocationCounts.Name, LocationCounts> all = new TreeMap<>(LocationCounts.Name.ORDER);
    for (LocationCounts place : places) {
      LocationCounts copy = place.with(place.cells);
      copy.records = new ArrayList<>(place.records);
      all.put(place.name, copy);
    }
    events.forEach(
        event ->
            all.computeIfAbsent(
                    new LocationCounts.Name(event.getDisease(), event.getLocation()),
                    LocationCounts::new)
                .records
                .add(event));
    return new Batch(new ArrayList<>(all.values()), cadences, idPrefix, badRows, reconciliation);
  }

  /** Returns what became of the files' rows. */
  public Reconciliation reconciliation() {
    return reconciliation;
  }

  /** Returns the locations and the regions that the files put them in, in order of name. */
  public List<Place> places() {
    Map<String, Place> all = new TreeMap<>();
    places.forEach(place -> place.lineage.forEach(each -> all.putIfAbsent(each.location(), each)));
    return List.copyOf(all.values());
  }

  @Override
  public Iterator<Notification> iterator() {
    return PlaceEvents.merge(byLocation().stream().map(Iterable::iterator).toList());
  }

  /** Equal increments in two files are different cases. */
  private boolean hasIds() {
    return places.stream().map(this::eventsOf).anyMatch(PlaceEvents::hasIncrements);
  }

  private PlaceEvents eventsOf(LocationCounts place) {
    return new PlaceEvents(place, idPrefix);
  }
}
