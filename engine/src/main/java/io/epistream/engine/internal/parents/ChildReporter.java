package io.epistream.engine.internal.parents;

import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.settings.Places;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.hierarchy.CurveSummary;
import io.epistream.models.internal.ledger.Contribution;
import io.epistream.models.internal.ledger.DayUpdates;
import io.epistream.models.internal.ledger.Ledger;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.LocalDate;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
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

  /** Sends all the closed counts to each parent that is new, or whose leaves have changed. */
  public void introduce(Ledger ledger, @Nullable OpenDay day) {
    Map<String, Long> known = stored();
    if (day != null && ledger.allCases(profile.window()) != null) {
      byte[] snapshot = snapshot(ledger, day).toBytes();
      parents.forEach(
          (parent, fingerprint) -> {
            if (!fingerprint.equals(known.get(parent))) {
              send(parent, snapshot);
            }
          });
    }
    var out = new StateWriter(VERSION).putInt(parents.size());
    parents.forEach((parent, fingerprint) -> out.putString(parent).putLong(fingerprint));
    store.put(Slot.HIERARCHY, key, exist() ? out.toBytes() : null);
  }

  /** Sends all the closed counts, or says that there are none, to a parent that has asked. */
  public void answer(String parent, Ledger ledger, @Nullable OpenDay day) {
    send(parent, snapshot(ledger, day).toBytes());
  }

  /**
   * Sends a report day, which took the location from one ledger to another.
   *
   * @param clock the first day that the location has not passed
   */
  public void report(Report report, Ledger before, Ledger after, LocalDate clock, Receipt receipt) {
    ChildDay.Kind kind =
        switch (report.phase()) {
          case CLOSED -> ChildDay.Kind.CLOSED;
          case OPEN -> ChildDay.Kind.OPEN;
          case ARRIVING -> ChildDay.Kind.ARRIVING;
        };
    Contribution was = before.contribution();
    Contribution is = after.contribution();
    sendTo(
        parents.keySet(),
        new ChildDay(
            kind,
            report.asOf(),
            clock,
            receipt,
            summary(report.series().get(0).curve()),
            is.changesSince(was),
            was.checksum(),
            (report.provisional() ? was : is).checksum()));
  }

  /** Takes all the location's counts out of its parents, present and former, as corrections. */
  public void withdraw(Ledger ledger, LocalDate day, Receipt receipt) {
    Set<String> all = new TreeSet<>(stored().keySet());
    all.addAll(parents.keySet());
    Contribution counts = ledger.contribution();
    sendTo(
        all,
        new ChildDay(
            ChildDay.Kind.CLOSED,
            day,
            day,
            receipt,
            null,
            counts.withdrawal(),
            counts.checksum(),
            Contribution.EMPTY));
  }

  /** Says that the location has passed every day before this. */
  public void pass(LocalDate day) {
    sendTo(
        parents.keySet(),
        new ChildDay(
            ChildDay.Kind.PASSED,
            day,
            day,
            Receipt.NONE,
            null,
            new DayUpdates(),
            Contribution.EMPTY,
            Contribution.EMPTY));
  }

  private ChildDay snapshot(Ledger ledger, @Nullable OpenDay day) {
    Curve all = ledger.allCases(profile.window());
    LocalDate clock = day == null ? ChildQueue.NEVER : day.clock();
    Contribution counts = ledger.contribution();
    return new ChildDay(
        ChildDay.Kind.SNAPSHOT,
        clock.minusDays(1),
        clock,
        Receipt.NONE,
        all == null ? null : summary(all),
        counts.changesSince(Contribution.NONE),
        Contribution.EMPTY,
        counts.checksum());
  }

  private CurveSummary summary(Curve all) {
    return CurveSummary.of(all, profile.window().zeroGaps());
  }

  private void sendTo(Set<String> places, ChildDay day) {
    byte[] bytes = day.toBytes();
    places.forEach(parent -> send(parent, bytes));
  }

  private void send(String parent, byte[] day) {
    outbox.accept(
        new ChildReport(
            profile.disease(),
            parent,
            profile.places().fingerprint(parent),
            profile.location(),
            day));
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
