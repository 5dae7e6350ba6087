package io.epistream.models.internal.observation;

import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Revision;
import io.epistream.models.internal.series.SeriesReport;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The rolling reporting triangle of a series: what each recent report day changed in periods that
 * were already known. A period's first report is no change, so a past loaded at once is not a
 * delay.
 *
 * <p>A sum with parts missing enters scaled up by its reported share. The arrival of a part is then
 * no change either, and is not corrected for twice.
 *
 * @param shares the reported shares below 1 after the last report day, by period
 */
public record ReportingTriangle(
    List<Diagonal> diagonals, ExportStart start, SortedMap<Integer, Double> shares) {
  public static final ReportingTriangle EMPTY =
      new ReportingTriangle(List.of(), ExportStart.AWAITED, Collections.emptySortedMap());

  /** Report days are kept until the chain ladder gives them little weight. */
  private static final int KEPT_DAYS_DAILY = 70;

  private static final int KEPT_DAYS_WEEKLY = 210;

  /** Keeps a sum finite when none of its parts has reported. */
  private static final double LEAST_SHARE = 0.01;

  /**
   * One report day, as an epoch day, with the range of the curve after it.
   *
   * @param restated whether it restated the past, so that its changes are no delays
   */
  public record Diagonal(
      long day, int firstPeriod, int lastPeriod, List<Revision> cells, boolean restated) {
    boolean hasDelays() {
      return !restated && !cells.isEmpty();
    }
  }

  /** Returns the triangle with one more report day, and without those that have grown old. */
  public ReportingTriangle plus(SeriesReport series, LocalDate asOf, int maxDelay) {
    Curve curve = series.curve();
    long today = asOf.toEpochDay();
    long keptDays = curve.cadence().isWeekly() ? KEPT_DAYS_WEEKLY : KEPT_DAYS_DAILY;
    List<Diagonal> kept = new ArrayList<>(diagonals.size() + 1);
    for (Diagonal diagonal : diagonals) {
      if (diagonal.day() >= today - keptDays && diagonal.day() < today) {
        kept.add(diagonal);
      }
    }
    int oldest = curve.cadence().periodOf(asOf) - maxDelay - 1;
    List<Revision> cells =
        kept.isEmpty() ? List.of() : changes(series, kept.get(kept.size() - 1), oldest);
    boolean restated = !cells.isEmpty() && Restatements.isRestatement(cells, today, kept, curve);
    kept.add(new Diagonal(today, curve.firstPeriod(), curve.lastPeriod(), cells, restated));
    SortedMap<Integer, Double> partial = new TreeMap<>();
    for (int period = oldest; period <= curve.lastPeriod(); period++) {
      if (curve.reportedShare(period) < 1) {
        partial.put(period, share(curve, period));
      }
    }
    return new ReportingTriangle(kept, start.plus(series, today), partial);
  }

  public boolean hasDelays() {
    return diagonals.stream().anyMatch(Diagonal::hasDelays);
  }

  /** Whether the last report is the first, or brought many periods after reports that did not. */
  public boolean endsWithLoad() {
    int last = diagonals.size() - 1;
    return last < 1
        || (last > 1 && newPeriods(last) > 2 && newPeriods(last) > 2 * medianNewPeriods(last));
  }

  private int medianNewPeriods(int end) {
    return IntStream.range(1, end)
        .map(this::newPeriods)
        .sorted()
        .skip((end - 1) / 2)
        .findFirst()
        .orElse(0);
  }

  private int newPeriods(int index) {
    return diagonals.get(index).lastPeriod() - diagonals.get(index - 1).lastPeriod();
  }

  /**
   * Leaves out the reports before any delay was seen, which were a history without report dates.
   */
  ReportingTriangle sinceFirstDelay() {
    int first = 0;
    while (first + 1 < diagonals.size() && !diagonals.get(first + 1).hasDelays()) {
      first++;
    }
    return new ReportingTriangle(diagonals.subList(first, diagonals.size()), start, shares);
  }

  /** Returns the share of a sum that its parts have reported, kept above 0. */
  static double share(Curve curve, int period) {
    return Math.max(LEAST_SHARE, curve.reportedShare(period));
  }

  private List<Revision> changes(SeriesReport series, Diagonal before, int oldest) {
    Curve curve = series.curve();
    int first = Math.max(before.firstPeriod(), oldest);
    double[] changes = new double[Math.max(0, before.lastPeriod() - first + 1)];
    for (Revision revision : series.reports()) {
      if (revision.period() >= first && revision.period() <= before.lastPeriod()) {
        changes[revision.period() - first] = revision.change();
      }
    }
    List<Revision> cells = new ArrayList<>();
    for (int period = first; period <= before.lastPeriod(); period++) {
      double count = curve.count(period);
      // A share that falls, as when a part joins the sum, was as low before.
      double share = share(curve, period);
      double was =
          (count - changes[period - first]) / Math.min(share, shares.getOrDefault(period, 1.0));
      double change = Math.rint(count / share - was);
      if (changes[period - first] != 0 && Math.abs(change) > 0) {
        cells.add(new Revision(period, change));
      }
    }
    return cells;
  }

  /** Reads a triangle. Version 1 had only the diagonals, and left a restatement's cells out. */
  public static ReportingTriangle read(StateReader in) {
    boolean released = in.version() == 1;
    int size = in.getInt();
    List<Diagonal> diagonals = new ArrayList<>(size);
    long day = 0;
    int first = 0;
    int last = 0;
    for (int i = 0; i < size; i++) {
      day += in.getLong();
      first += in.getInt();
      last += in.getInt();
      int count = in.getInt();
      List<Revision> cells = new ArrayList<>(count);
      for (int cell = 0; cell < count; cell++) {
        cells.add(new Revision(last - in.getInt(), (double) in.getLong()));
      }
      diagonals.add(
          new Diagonal(day, first, last, cells, !released && count > 0 && in.getBoolean()));
    }
    SortedMap<Integer, Double> shares = new TreeMap<>();
    for (int left = released ? 0 : in.getInt(); left > 0; left--) {
      shares.put(in.getInt(), in.getDouble());
    }
    return new ReportingTriangle(
        diagonals, released ? ExportStart.UNKNOWN : ExportStart.read(in), shares);
  }

  public void write(StateWriter out) {
    out.putInt(diagonals.size());
    Diagonal before = new Diagonal(0, 0, 0, List.of(), false);
    for (Diagonal diagonal : diagonals) {
      out.putLong(diagonal.day() - before.day())
          .putInt(diagonal.firstPeriod() - before.firstPeriod())
          .putInt(diagonal.lastPeriod() - before.lastPeriod())
          .putInt(diagonal.cells().size());
      for (Revision cell : diagonal.cells()) {
        out.putInt(diagonal.lastPeriod() - cell.period()).putLong(Math.round(cell.change()));
      }
      if (!diagonal.cells().isEmpty()) {
        out.putBoolean(diagonal.restated());
      }
      before = diagonal;
    }
    out.putInt(shares.size());
    shares.forEach((period, share) -> out.putInt(period).putDouble(share));
    start.write(out);
  }
}
