package io.epistream.models.internal.ledger;

import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.SeriesReport;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.LocalDate;
import java.util.List;

/** A ledger and its open day, which pass through their stored form after every step. */
final class Books {
  /** A Sunday. */
  static final LocalDate START = LocalDate.of(2024, 1, 7);

  private final Window window;
  private byte[] ledger;
  private byte[] day;

  Books(Window window) {
    this.window = window;
  }

  static Books daily() {
    return new Books(new Window(Cadence.DAILY, 30, false));
  }

  static Entry entry(Entry.Kind kind, int day, long count) {
    return new Entry("", START.plusDays(day), null, count, kind, LedgerMeasure.LOCAL);
  }

  Books record(Entry.Kind kind, int day, long count) {
    return record(entry(kind, day, count));
  }

  Books record(Entry entry) {
    OpenDay open = day == null ? OpenDay.startingWith(entry, window.cadence()) : openDay();
    open.record(entry);
    day = open.write(new StateWriter(3)).toBytes();
    return this;
  }

  OpenDay openDay() {
    return OpenDay.read(new StateReader(day, 3));
  }

  List<SeriesReport> close() {
    OpenDay open = openDay();
    Ledger counts = Ledger.fromBytes(ledger);
    List<SeriesReport> reports = counts.post(open, window);
    open.moveTo(open.clock().plusDays(1));
    ledger = counts.toBytes();
    day = open.write(new StateWriter(3)).toBytes();
    return reports;
  }

  /** Closes the day, and returns the counts of all cases together. */
  double[] counts() {
    return close().get(0).curve().counts();
  }

  int storedBytes() {
    return ledger.length + day.length;
  }
}
