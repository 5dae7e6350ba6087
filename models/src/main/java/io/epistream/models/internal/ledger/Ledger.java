package io.epistream.models.internal.ledger;

import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Revision;
import io.epistream.models.internal.series.SeriesReport;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The rolling counts of every strain of one disease in one location. */
public final class Ledger {
  /** How many strains of a location have series of their own. The others count as untyped. */
  public static final int MAX_FOLLOWED_STRAINS = 50;

  /**
   * Version 2 added the strains that are followed, and the volumes of the last report days. Version
   * 3 added the covered cases, and whether a total has overridden a running total.
   */
  private static final int VERSION = 3;

  private final SortedMap<Stratum, PeriodCounts> strata = new TreeMap<>();
  private final Set<String> followed = new TreeSet<>();

  /** Of the day last posted, for each strain. */
  private final Map<Stratum, PeriodUpdates> corrections = new HashMap<>();

  private ReportVolumes volumes = new ReportVolumes();

  /** Where the window started on the day last posted. */
  private int windowStart = Integer.MIN_VALUE;

  /** Opens a stored ledger, or an empty one for null. */
  public static Ledger fromBytes(byte @Nullable [] bytes) {
    var ledger = new Ledger();
    if (bytes != null) {
      var in = new StateReader(bytes, VERSION);
      for (int i = in.getInt(); i > 0; i--) {
        ledger.strata.put(Stratum.read(in), PeriodCounts.read(in));
      }
      if (in.version() == 1) {
        ledger.followed.addAll(ledger.strains());
      } else {
        for (int i = in.getInt(); i > 0; i--) {
          ledger.followed.add(in.getString());
        }
        ledger.volumes = ReportVolumes.read(in);
      }
    }
    return ledger;
  }

  public byte[] toBytes() {
    var out = new StateWriter(VERSION).putInt(strata.size());
    strata.forEach(
        (stratum, stored) -> {
          stratum.write(out);
          stored.write(out);
        });
    out.putInt(followed.size());
    followed.forEach(out::putString);
    volumes.write(out);
    return out.toBytes();
  }

  /** Returns every strain that has counts in the window. */
  public Set<String> strains() {
    return Stratum.strains(strata.keySet());
  }

  public Set<String> followedStrains() {
    return Collections.unmodifiableSet(followed);
  }

  /** Whether a day, which is yet to be posted, has plainly fewer events than usual. */
  public boolean isHalfLoaded(OpenDay day) {
    return volumes.isShort(day.clock(), day.events(), day.hasOnlySingleCases());
  }

  /** Takes in a day that still holds all its events. */
  public List<SeriesReport> post(OpenDay day, Window window) {
    return post(day, day.updates(), window);
  }

  /**
   * Takes in a day's events.
   *
   * @return all cases together, then each strain that is followed
   */
  public List<SeriesReport> post(OpenDay day, DayUpdates updates, Window window) {
    SortedMap<String, Curve> before = curves(window);
    int first = day.firstPeriod(window);
    windowStart = first;
    updates.trimTo(first);
    corrections.clear();
    updates.forEach(
        (stratum, byPeriod) -> {
          if (stratum.measure() == LedgerMeasure.CORRECTION) {
            corrections.put(stratum, byPeriod);
          } else {
            byPeriod.applyTo(strata.computeIfAbsent(stratum, key -> new PeriodCounts()));
          }
        });
    strata.values().forEach(stored -> stored.dropBefore(first));
    strata.values().removeIf(PeriodCounts::isEmpty);
    chooseFollowedStrains();
    volumes.add(day.clock(), day.events());
    List<SeriesReport> reports = new ArrayList<>();
    curves(window)
        .forEach(
            (strain, curve) ->
                reports.add(
                    new SeriesReport(strain, curve, revisions(strain, before.get(strain), curve))));
    return reports;
  }

  /** Returns all cases together; null if there are no counts. */
  public @Nullable Curve allCases(Window window) {
    return curves(window).get("");
  }

  /** Returns what this location adds to the sums of its parents. */
  public Contribution contribution() {
    return new Contribution(strata, corrections, windowStart);
  }

  /** Whether it holds denominators, and does not say which cases they cover. */
  public boolean lacksCoverage() {
    return strata.containsKey(Stratum.DENOMINATOR) && !strata.containsKey(Stratum.COVERED);
  }

  /** A strain keeps its series until it leaves the window. A free place goes to the largest. */
  private void chooseFollowedStrains() {
    Set<String> waiting = strains();
    followed.retainAll(waiting);
    waiting.removeAll(followed);
    Map<String, Long> cases = new HashMap<>();
    waiting.forEach(
        strain ->
            cases.put(
                strain, strataOf(strain).values().stream().mapToLong(PeriodCounts::sum).sum()));
    waiting.stream()
        .sorted(Comparator.comparingLong(strain -> -cases.getOrDefault(strain, 0L)))
        .limit(Math.max(0, MAX_FOLLOWED_STRAINS - followed.size()))
        .forEachOrdered(followed::add);
  }

  private SortedMap<Stratum, PeriodCounts> strataOf(String strain) {
    return strata.subMap(
        new Stratum(strain, LedgerMeasure.LOCAL), new Stratum(strain + "\0", LedgerMeasure.LOCAL));
  }

  private SortedMap<String, Curve> curves(Window window) {
    SortedMap<String, Curve> curves = new TreeMap<>();
    var builder = new CurveBuilder(strata, window);
    if (builder.hasCases()) {
      curves.put("", builder.sum(strata));
    }
    followed.forEach(strain -> curves.put(strain, builder.sum(strataOf(strain))));
    return curves;
  }

  private List<Revision> revisions(String strain, @Nullable Curve before, Curve after) {
    var corrected = new PeriodUpdates();
    corrections.forEach(
        (stratum, byPeriod) -> {
          if (before != null && (strain.isEmpty() || strain.equals(stratum.strain()))) {
            corrected.append(byPeriod);
          }
        });
    List<Revision> revisions = new ArrayList<>();
    for (int period = after.firstPeriod(); period <= after.lastPeriod(); period++) {
      double was = before == null ? Double.NaN : before.count(period);
      double is = after.count(period);
      long correction = corrected.added(period);
      if (!Double.isNaN(is) && (is != was || correction != 0)) {
        revisions.add(new Revision(period, Double.isNaN(was) ? is : is - was, (double) correction));
      }
    }
    return revisions;
  }
}
