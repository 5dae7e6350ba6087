package io.epistream.models.internal.observation;

import java.time.LocalDate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the settings say of how one disease is reported in one place.
 *
 * @param delay the usual days from a case's date to its report; null if unknown
 * @param holidays whether a day, past or future, is a holiday; called from any thread
 */
public record ReportingSettings(@Nullable ReportingDelay delay, Predicate<LocalDate> holidays) {
  public static final Predicate<LocalDate> NO_HOLIDAYS = day -> false;
  public static final ReportingSettings UNKNOWN = new ReportingSettings(null, NO_HOLIDAYS);

  /** Returns these settings with some more holidays. */
  public ReportingSettings withHolidays(Predicate<LocalDate> more) {
    return new ReportingSettings(delay, holidays.or(more));
  }
}
