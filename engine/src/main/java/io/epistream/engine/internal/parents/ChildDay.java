package io.epistream.engine.internal.parents;

import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.models.internal.hierarchy.CurveSummary;
import io.epistream.models.internal.ledger.DayUpdates;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What one report day changed in a place at the bottom of the hierarchy.
 *
 * @param clock the child has passed every day before this
 * @param receipt of its last notification, by which a clock event names this
 * @param summary null if the child has no counts left
 * @param before the checksum of the counts to which the changes apply
 * @param after that of the child's closed counts, once they have been applied
 */
public record ChildDay(
    Kind kind,
    LocalDate asOf,
    LocalDate clock,
    Receipt receipt,
    @Nullable CurveSummary summary,
    DayUpdates changes,
    long before,
    long after) {
  /** In place of a checksum that an earlier release did not keep. Real ones are odd, or 0. */
  static final long UNKNOWN = 2;

  /** Version 2 added the checksums and the covered cases. */
  private static final int VERSION = 2;

  public enum Kind {
    CLOSED,
    /** Provisional, with counts that came whole. */
    OPEN,
    /** Provisional, with counts that are lower bounds. */
    ARRIVING,
    /** All the child's closed counts, for a parent that is being made again. */
    SNAPSHOT,
    /** No counts: the child only says how far it has got. */
    PASSED
  }

  public static ChildDay fromBytes(byte[] bytes) {
    var in = new StateReader(bytes, VERSION);
    return new ChildDay(
        Kind.valueOf(in.getString()),
        LocalDate.ofEpochDay(in.getLong()),
        LocalDate.ofEpochDay(in.getLong()),
        new Receipt(in.getInt(), in.getLong(), 0),
        in.getBoolean() ? CurveSummary.read(in) : null,
        DayUpdates.read(in),
        in.version() > 1 ? in.getLong() : UNKNOWN,
        in.version() > 1 ? in.getLong() : UNKNOWN);
  }

  byte[] toBytes() {
    var out = new StateWriter(VERSION).putString(kind.name());
    out.putLong(asOf.toEpochDay()).putLong(clock.toEpochDay());
    out.putInt(receipt.partition()).putLong(receipt.offset()).putBoolean(summary != null);
    if (summary != null) {
      summary.write(out);
    }
    return changes.write(out).putLong(before).putLong(after).toBytes();
  }

  /** Whether it says that the child has no counts. */
  public boolean leavesNothing() {
    return summary == null && kind != Kind.PASSED;
  }

  boolean isProvisional() {
    return kind == Kind.OPEN || kind == Kind.ARRIVING;
  }
}
