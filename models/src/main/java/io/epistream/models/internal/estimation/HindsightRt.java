package io.epistream.models.internal.estimation;

import io.epistream.models.internal.series.Interval;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Rt of one period, as all the counts before and after it tell.
 *
 * @param date the period's last day
 * @param rt the median and the 95% limits; null unless the status is {@code OK}
 */
public record HindsightRt(LocalDate date, Status status, @Nullable Interval rt) {
  /** Whether there is an Rt, or why not. */
  public enum Status {
    OK,
    /** Most of those infected in the period have yet to become cases. */
    NOT_YET_KNOWABLE,
    /** Too soon after the start, a long gap or the return of cases to know who caused them. */
    TOO_SHORT,
    TOO_FEW_CASES,
    NO_DATA,
    /** The counts leap or collapse as reporting does, and no epidemic. */
    IMPLAUSIBLE;

    /** Returns the word that output uses. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
