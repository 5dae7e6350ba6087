package io.epistream.app.internal.input;

import io.epistream.connectors.internal.files.Batch;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.records.Entries;
import io.epistream.models.internal.ledger.Entry;
import io.epistream.models.internal.ledger.Ledger;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.models.internal.ledger.Window;
import io.epistream.models.internal.series.SeriesReport;
import io.epistream.schemas.Notification;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts a location's notifications all at once, whenever they were reported. */
public final class FinalCounts {
  private static final int MAX_PERIODS = 100_000;

  private FinalCounts() {}

  /** Returns all cases together, and then each strain, for one of a batch's locations. */
  public static List<SeriesReport> of(
      Batch batch, Iterable<Notification> location, boolean zeroGaps) {
    Notification first = location.iterator().next();
    var window = new Window(batch.cadence(first.getDisease()), MAX_PERIODS, zeroGaps);
    OpenDay day = OpenDay.startingWith(Entries.of(first), window.cadence());
    Map<String, Entry> cases = new HashMap<>();
    for (Notification event : location) {
      if (Validator.isCase(event)) {
        cases.merge(
            event.getId(),
            Entries.of(event),
            (old, next) -> Entries.replaces(next, old) ? next : old);
      } else {
        day.record(Entries.of(event));
      }
    }
    cases.values().forEach(day::record);
    return new Ledger().post(day, window);
  }
}
