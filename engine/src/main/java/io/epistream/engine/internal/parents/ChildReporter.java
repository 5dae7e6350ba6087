package io.epistream.engine.internal.parents;

import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.settings.Places;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.hierarchy.CurveSummary;
import io.epistream.models.internal.ledger.DayUpdates;
import io.epistream.models.internal.ledger.Ledger;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends a location's changes to every place above it. Each parent sums the leaves themselves, so
 * the nation's results do not depend on when a region closed its day.
 */
public final class ChildReporter {
  private static final int VERSION = 1;

  private final LocationProfile profile;
  private final SurveillanceStore store;
  private final Consumer<ChildReport> outbox;
  private final String key;

  /** The fingerprint of each ancestor. */
  private final Map<String, Long> parents = new TreeMap<>();

  public ChildReporter(
      LocationProfile profile, SurveillanceStore store, Consumer<ChildReport> outbox) {
    this.profile = profile;
    this.store = store;
    this.outbox = outbox;
    key = profile.key() + "/hierarchy/parents";
    Places places = profile.places();
    places
        .ancestors(profile.location())
        .forEach(parent -> parents.put(parent, places.fingerprint(parent)));
  }

  public boolean exist() {
    return !parents.isEmpty();
  }

  /** Whether the parents, or their leaves, are not those that were last reported to. */
  public boolean haveChanged() {
    return !stored().equals(parents);
  }

  /** Sends all the closed counts to each parent that has started afresh. */
  public void introduce(Ledger ledger, @Nullable OpenDay day) {
    Map<String, Long> known = stored();
    Curve all = ledger.allCases(profile.window());
    if (day != null && all != null) {
      byte[] snapshot =
          new ChildDay(
                  ChildDay.Kind.SNAPSHOT,
                  day.clock().minusDays(1),
                  day.clock(),
                  Receipt.NONE,
                  summary(all),
                  ledger.changesSince(new Ledger()))
              .toBytes();
      parents.forEach(
          (parent, fingerprint) -> {
            if (!fingerprint.equals(known.get(parent))) {
              send(parent, fingerprint, snapshot);
            }
          });
    }
    var out = new StateWriter(VERSION).putInt(parents.size());
    parents.forEach((parent, fingerprint) -> out.putString(parent).putLong(fingerprint));
    store.put(Slot.HIERARCHY, key, exist() ? out.toBytes() : null);
  }

  /** Sends a report day; {@code clock} is the first day that the location has not passed. */
  public void report(Report report, DayUpdates changes, LocalDate clock, Receipt receipt) {
    ChildDay.Kind kind =
        switch (report.phase()) {
          case CLOSED -> ChildDay.Kind.CLOSED;
          case OPEN -> ChildDay.Kind.OPEN;
          case ARRIVING -> ChildDay.Kind.ARRIVING;
        };
    sendToAll(
        new ChildDay(
            kind, report.asOf(), clock, receipt, summary(report.series().get(0).curve()), changes));
  }

  /** Takes all the location's counts out of its parents, as corrections. */
  public void withdraw(Ledger ledger, LocalDate day, Receipt receipt) {
    sendToAll(new ChildDay(ChildDay.Kind.CLOSED, day, day, receipt, null, ledger.withdrawal()));
  }

  /** Says that the location has passed every day before this. */
  public void pass(LocalDate day) {
    sendToAll(new ChildDay(ChildDay.Kind.PASSED, day, day, Receipt.NONE, null, new DayUpdates()));
  }

  private CurveSummary summary(Curve all) {
    return CurveSummary.of(all, profile.window().zeroGaps());
  }

  private void sendToAll(ChildDay day) {
    byte[] bytes = day.toBytes();
    parents.forEach((parent, fingerprint) -> send(parent, fingerprint, bytes));
  }

  private void send(String parent, long fingerprint, byte[] day) {
    outbox.accept(new ChildReport(profile.disease(), parent, fingerprint, profile.location(), day));
  }

  private Map<String, Long> stored() {
    Map<String, Long> stored = new TreeMap<>();
    byte[] bytes = store.get(Slot.HIERARCHY, key);
    if (bytes != null) {
      var in = new StateReader(bytes, VERSION);
      for (int left = in.getInt(); left > 0; left--) {
        stored.put(in.getString(), in.getLong());
      }
    }
    return stored;
  }
}
