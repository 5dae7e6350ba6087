package io.epistream.engine.internal.counting;

import io.epistream.models.internal.ledger.Entry;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * What became of a valid event.
 *
 * @param latenessDays from its date to the report day on which it counted
 * @param fault why it was rejected
 */
public record Disposition(Kind kind, long latenessDays, @Nullable Fault fault) {
  static final Disposition DUPLICATE = new Disposition(Kind.DUPLICATE, 0, null);
  public static final Disposition WATERMARK = new Disposition(Kind.WATERMARK, 0, null);
  public static final Disposition FORGOTTEN = new Disposition(Kind.FORGOTTEN, 0, null);

  public enum Kind {
    COUNTED,
    /** Counted, on a later day than its report date. */
    LATE,
    DUPLICATE,
    /** A request to forget the location, which was carried out. */
    FORGOTTEN,
    WATERMARK,
    REJECTED
  }

  static Disposition counted(Entry entry, LocalDate reportDay) {
    boolean late = entry.reportDate() != null && entry.reportDate().isBefore(reportDay);
    return new Disposition(
        late ? Kind.LATE : Kind.COUNTED, ChronoUnit.DAYS.between(entry.date(), reportDay), null);
  }

  public boolean isCounted() {
    return kind == Kind.COUNTED || kind == Kind.LATE;
  }

  public static Disposition rejected(String reason, String message) {
    return new Disposition(Kind.REJECTED, 0, new Fault(reason, message));
  }
}
