package io.epistream.dashboard.internal.view;

import io.epistream.dashboard.internal.http.JsonObject;
import io.epistream.schemas.Estimate;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A series' closed estimates by report day, at 48 bytes each. The oldest make way. */
final class EstimateHistory {
  private static final List<String> VALUES =
      List.of(
          "r0", "r0_lower", "r0_upper", "rt", "rt_lower", "rt_upper", "p_above_1", "r0_unfiltered");
  private static final int[] POSITIONS =
      VALUES.stream().mapToInt(name -> Estimate.getClassSchema().getField(name).pos()).toArray();

  /**
   * Where a row's timestamp starts: after as_of and date in epoch days, and each value's float
   * bits.
   */
  private static final int PUBLISHED_AT = 2 + VALUES.size();

  private static final int WIDTH = PUBLISHED_AT + Long.BYTES / Integer.BYTES;

  private int[] rows = new int[0];
  private int size;

  void put(Estimate estimate, long publishedAt, int limit) {
    int day = (int) estimate.getAsOf().toEpochDay();
    int at = size;
    while (at > 0 && rows[(at - 1) * WIDTH] >= day) {
      at--;
    }
    if (at == size || rows[at * WIDTH] != day) {
      if (size >= limit) {
        if (at == 0) {
          return;
        }
        System.arraycopy(rows, WIDTH, rows, 0, --at * WIDTH);
      } else {
        if (rows.length == size * WIDTH) {
          rows = Arrays.copyOf(rows, Math.min(limit, size + size / 2 + 4) * WIDTH);
        }
        System.arraycopy(rows, at * WIDTH, rows, (at + 1) * WIDTH, (size++ - at) * WIDTH);
      }
    }
    write(estimate, rows, at * WIDTH);
    rows[at * WIDTH + PUBLISHED_AT] = (int) (publishedAt >>> Integer.SIZE);
    rows[at * WIDTH + PUBLISHED_AT + 1] = (int) publishedAt;
  }

  /** Drops what was published at or before a time in epoch milliseconds. */
  void removeUpTo(long time) {
    int kept = 0;
    for (int row = 0; row < size; row++) {
      int at = row * WIDTH + PUBLISHED_AT;
      if ((((long) rows[at] << Integer.SIZE) | Integer.toUnsignedLong(rows[at + 1])) > time) {
        System.arraycopy(rows, row * WIDTH, rows, kept++ * WIDTH, WIDTH);
      }
    }
    size = kept;
  }

  /** Drops all but the newest days, and frees their memory. */
  void trim(int limit) {
    if (rows.length > limit * WIDTH) {
      int kept = Math.min(size, limit);
      rows = Arrays.copyOfRange(rows, (size - kept) * WIDTH, size * WIDTH);
      size = kept;
    }
  }

  /** Returns a list for each field, oldest day first. */
  JsonObject json() {
    JsonObject columns = JsonObject.of("as_of", dates(0)).with("date", dates(1));
    for (int field = 0; field < VALUES.size(); field++) {
      List<@Nullable Float> column = new ArrayList<>(size);
      for (int row = 0; row < size; row++) {
        float value = Float.intBitsToFloat(rows[row * WIDTH + 2 + field]);
        column.add(Float.isFinite(value) ? value : null);
      }
      columns.with(VALUES.get(field), column);
    }
    return columns;
  }

  private List<LocalDate> dates(int field) {
    List<LocalDate> dates = new ArrayList<>(size);
    for (int row = 0; row < size; row++) {
      dates.add(LocalDate.ofEpochDay(rows[row * WIDTH + field]));
    }
    return dates;
  }

  private static void write(Estimate estimate, int[] rows, int start) {
    rows[start] = (int) estimate.getAsOf().toEpochDay();
    rows[start + 1] = (int) estimate.getDate().toEpochDay();
    for (int field = 0; field < POSITIONS.length; field++) {
      float value =
          estimate.get(POSITIONS[field]) instanceof Double known ? known.floatValue() : Float.NaN;
      rows[start + 2 + field] = Float.floatToRawIntBits(value);
    }
  }
}
