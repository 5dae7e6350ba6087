package io.epistream.engine.internal.ids;

import io.epistream.models.internal.ledger.Entry;
import io.epistream.models.internal.ledger.LedgerMeasure;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The ids of a location's events. An id is kept while its event's period is in the window; after
 * that the event would be refused as too old, so a repeat never counts.
 */
public final class SeenIds {
  /** An id's period alone. */
  private static final int PERIOD_ONLY = 1;

  /** The period, and then the case record that stands. */
  private static final int CASE_RECORD = 2;

  /**
   * The record that stands for an id of kind case.
   *
   * @param firstCounted the report day on which the id first counted
   */
  public record CaseRecord(Entry entry, LocalDate firstCounted) {}

  private SeenIds() {}

  public static String key(String location, String id) {
    return location + "/" + id;
  }

  public static boolean isExpired(byte[] value, int firstPeriod) {
    return new StateReader(value, CASE_RECORD).getInt() < firstPeriod;
  }

  public static byte[] value(int period) {
    return new StateWriter(PERIOD_ONLY).putInt(period).toBytes();
  }

  public static byte[] value(int period, CaseRecord record) {
    Entry entry = record.entry();
    var out =
        new StateWriter(CASE_RECORD).putInt(period).putLong(record.firstCounted().toEpochDay());
    out.putString(entry.strain()).putLong(entry.date().toEpochDay());
    LocalDate reported = entry.reportDate();
    out.putBoolean(reported != null);
    if (reported != null) {
      out.putLong(reported.toEpochDay());
    }
    return out.putLong(entry.count()).putInt(entry.measure().code()).toBytes();
  }

  /** Returns null if the id came with another kind, of which only the period is kept. */
  public static @Nullable CaseRecord caseRecord(byte[] value) {
    var in = new StateReader(value, CASE_RECORD);
    if (in.version() == PERIOD_ONLY) {
      return null;
    }
    in.getInt();
    LocalDate firstCounted = LocalDate.ofEpochDay(in.getLong());
    String strain = in.getString();
    LocalDate date = LocalDate.ofEpochDay(in.getLong());
    LocalDate reported = in.getBoolean() ? LocalDate.ofEpochDay(in.getLong()) : null;
    return new CaseRecord(
        new Entry(
            strain,
            date,
            reported,
            in.getLong(),
            Entry.Kind.NEW,
            LedgerMeasure.ofCode(in.getInt())),
        firstCounted);
  }
}
