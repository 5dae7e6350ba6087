package io.epistream.models.internal.ledger;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a location adds to the sums of its parents: its cases and, if it has any denominator, one
 * for every period together with the cases that they cover.
 */
public final class Contribution {
  public static final Contribution NONE = new Contribution(Map.of(), Map.of(), Integer.MIN_VALUE);

  /** The checksum of no counts. */
  public static final long EMPTY = 0;

  private final SortedMap<Stratum, PeriodCounts> strata = new TreeMap<>();
  private final Map<Stratum, PeriodUpdates> corrections;
  private final int windowStart;
  private final long checksum;

  Contribution(
      Map<Stratum, PeriodCounts> ledger, Map<Stratum, PeriodUpdates> corrections, int windowStart) {
    this.corrections = corrections;
    this.windowStart = windowStart;
    ledger.forEach(
        (stratum, counts) -> {
          if (stratum.measure().isCases()) {
            strata.put(stratum, counts);
          }
        });
    PeriodCounts denominators = ledger.get(Stratum.DENOMINATOR);
    if (denominators != null && !strata.isEmpty()) {
      // A gap is filled as the location's own estimate fills it, so that a town which starts or
      // stops sending its tests is no change in testing.
      var covered = new PeriodCounts();
      strata.values().forEach(cases -> cases.forEachChangeSince(new PeriodCounts(), covered::add));
      if (!covered.isEmpty()) {
        PeriodCounts carried =
            denominators.carriedOver(covered.firstPeriod(), covered.lastPeriod());
        var filled = new PeriodCounts();
        covered.forEachChangeSince(
            new PeriodCounts(),
            (period, cases) -> filled.add(period, (long) carried.count(period)));
        strata.put(Stratum.COVERED, covered);
        strata.put(Stratum.DENOMINATOR, filled);
      }
    }
    long hash = 0;
    for (Map.Entry<Stratum, PeriodCounts> one : strata.entrySet()) {
      Stratum stratum = one.getKey();
      hash =
          one.getValue()
              .checksum(hash + 31L * stratum.strain().hashCode() + stratum.measure().code());
    }
    checksum = strata.isEmpty() ? EMPTY : hash | 1;
  }

  /** Returns an odd number that tells these counts from any others, or {@link #EMPTY}. */
  public long checksum() {
    return checksum;
  }

  /** Returns what a parent must add to have these counts in place of earlier ones. */
  public DayUpdates changesSince(Contribution earlier) {
    var changes = new DayUpdates();
    strata.forEach(
        (stratum, counts) ->
            counts.forEachChangeSince(
                earlier.strata.getOrDefault(stratum, new PeriodCounts()),
                (period, change) -> changes.of(stratum).add(period, change)));
    // A count that has only left the window leaves the parent's in the same way.
    earlier.strata.forEach(
        (stratum, counts) -> {
          PeriodCounts now = strata.getOrDefault(stratum, new PeriodCounts());
          counts.forEachChangeSince(
              now,
              (period, count) -> {
                if (period >= windowStart && Double.isNaN(now.count(period))) {
                  changes.of(stratum).add(period, -count);
                }
              });
        });
    corrections.forEach((stratum, byPeriod) -> changes.of(stratum).append(byPeriod));
    return changes;
  }

  /** Returns what a parent must add to be rid of these counts. */
  public DayUpdates withdrawal() {
    DayUpdates changes = NONE.changesSince(this);
    changes.append(changes.asCorrections());
    return changes;
  }
}
