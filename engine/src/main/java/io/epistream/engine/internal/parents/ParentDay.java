package io.epistream.engine.internal.parents;

import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.models.internal.hierarchy.ChildProgress;
import io.epistream.models.internal.hierarchy.Completeness;
import io.epistream.models.internal.ledger.DayUpdates;
import io.epistream.models.internal.ledger.Entry;
import io.epistream.models.internal.ledger.Ledger;
import io.epistream.models.internal.ledger.LedgerMeasure;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.models.internal.ledger.Window;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One report day of a parent: the sum of its leaves' changes, and how complete that leaves it. */
public final class ParentDay {
  /** A record names this many of the children that are behind, the largest first. */
  private static final int MAX_NAMED = 20;

  /**
   * A first report of more periods than this is an export of history, not a day's notifications.
   */
  private static final int MOST_PERIODS_OF_A_DAY = 2;

  private final LocationProfile profile;
  private final LocalDate asOf;
  private final DayUpdates changes = new DayUpdates();
  private final Map<String, Map<String, ChildProgress>> siblings = new TreeMap<>();
  private final List<Runnable> removals = new ArrayList<>();

  /** The histories that children bring with their first reports, which tell of no delay. */
  private final DayUpdates histories = new DayUpdates();

  private boolean arriving;

  /** Gathers the reports that count on a day, and leaves them in their queues. */
  public ParentDay(
      LocationProfile profile, ChildQueues queues, LocalDate asOf, boolean provisional) {
    this.profile = profile;
    this.asOf = asOf;
    queues
        .byChild()
        .forEach(
            (child, queue) -> {
              List<ChildDay> reports = queue.through(asOf);
              if (provisional && queue.hasProvisional() && !queue.clock().isAfter(asOf)) {
                reports.add(queue.provisional());
              }
              ChildProgress progress = take(queue.progress(), reports);
              if (progress != null) {
                siblings
                    .computeIfAbsent(
                        Objects.requireNonNull(profile.places().parent(child)),
                        parent -> new TreeMap<>())
                    .put(child, progress);
                // A child that reports only its cases may yet report some, and nothing says how
                // many.
                arriving |= !progress.summary().regular() && !queue.clock().isAfter(asOf);
              }
              if (!reports.isEmpty()) {
                removals.add(() -> queue.remove(reports.size(), progress));
              }
            });
  }

  /** Returns how far the counts can be trusted while the day is open. */
  public Report.Phase openPhase() {
    return arriving ? Report.Phase.ARRIVING : Report.Phase.OPEN;
  }

  /**
   * Whether children that join bring more cases than the parent had, so that it is another series.
   */
  public boolean outweighs(Ledger ledger) {
    long brought = histories.addedCases();
    Curve before = brought > 0 ? ledger.allCases(profile.window()) : null;
    return before != null
        && brought > Arrays.stream(before.counts()).filter(count -> count > 0).sum();
  }

  /**
   * Records the sums and the reported shares in a day that has no events.
   *
   * @param ledger a copy, which this uses up
   * @param afresh whether the estimator starts again, and so takes the day for a first export
   * @return the parent's own children that are behind, or have a place under them that is
   */
  public List<String> recordIn(OpenDay day, Ledger ledger, boolean afresh) {
    Window window = profile.window();
    Set<String> strains = new HashSet<>(ledger.strains());
    day.moveTo(asOf);
    if (!afresh) {
      changes.append(histories.asCorrections());
    }
    day.recordAll(changes.typedIf(strain -> window.admit(strains, strain)));
    List<SeriesReport> series = ledger.post(day, window);
    if (series.isEmpty()) {
      return List.of();
    }
    Curve sum = series.get(0).curve();
    Completeness completeness = Completeness.of(sum, asOf, siblings.values());
    for (int period = sum.firstPeriod(); period <= sum.lastPeriod(); period++) {
      long share =
          Math.round(completeness.shares()[period - sum.firstPeriod()] * LedgerMeasure.WHOLE);
      if (share != Math.round(sum.reportedShare(period) * LedgerMeasure.WHOLE)) {
        day.record(
            new Entry(
                "",
                window.cadence().firstDay(period),
                null,
                share,
                Entry.Kind.TOTAL,
                LedgerMeasure.REPORTED_SHARE));
      }
    }
    Map<String, Double> behind = new TreeMap<>();
    completeness
        .behind()
        .forEach((leaf, share) -> behind.merge(childAbove(leaf), share, Double::sum));
    return behind.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(MAX_NAMED)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Takes the reports out of their queues, once the day is closed. */
  public void removeReports() {
    removals.forEach(Runnable::run);
  }

  private @Nullable ChildProgress take(@Nullable ChildProgress before, List<ChildDay> reports) {
    ChildProgress progress = before;
    // What a child reports from its start, or from its withdrawal, may come as many report days.
    DayUpdates brought = before == null ? new DayUpdates() : null;
    for (ChildDay report : reports) {
      changes.append(report.changes());
      if (report.leavesNothing()) {
        noteHistory(brought);
        brought = new DayUpdates();
      } else if (brought != null) {
        brought.append(report.changes());
      }
      arriving |= report.kind() == ChildDay.Kind.ARRIVING;
      progress =
          report.summary() == null
              ? null
              : ChildProgress.after(
                  progress, report.summary(), report.asOf(), profile.window().cadence());
    }
    noteHistory(brought);
    return progress;
  }

  private void noteHistory(@Nullable DayUpdates brought) {
    if (brought != null && brought.mostPeriods() > MOST_PERIODS_OF_A_DAY) {
      histories.append(brought);
    }
  }

  private String childAbove(String leaf) {
    List<String> above = profile.places().ancestors(leaf);
    int parent = above.indexOf(profile.location());
    return parent == 0 ? leaf : above.get(parent - 1);
  }
}
