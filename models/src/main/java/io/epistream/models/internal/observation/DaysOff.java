package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Predicate;

/** The holidays among a series' recent and future periods, and what the past ones did to counts. */
public final class DaysOff {
  /** A holiday takes a twentieth off its week's count, until the series shows otherwise. */
  private static final double USUAL_WEEKLY_LOSS = 0.05;

  /** The holidays that the usual effect counts for; weekly counts show theirs less clearly. */
  private static final double PRIOR_HOLIDAYS_DAILY = 0.5;

  private static final double PRIOR_HOLIDAYS_WEEKLY = 5;

  /** The variance of the log of a coming holiday's factor, for a day and for its week. */
  private static final double DAILY_VARIANCE = 0.15;

  private static final double WEEKLY_VARIANCE = 0.005;

  /** No holiday is expected to leave less than this share of a count. */
  private static final double LEAST_FACTOR = 0.05;

  private final int[] holidays;
  private final RecentCounts recent;
  private final double[] weekdays;
  private double logRatios;
  private double seen;

  /** Takes the weekday factors by index modulo 7, which may be learnt later. */
  DaysOff(RecentCounts recent, Predicate<LocalDate> calendar, double[] weekdays) {
    this.weekdays = weekdays;
    this.recent = recent;
    int days = recent.cadence.days();
    holidays = new int[recent.size + recent.cadence.horizon()];
    long origin = recent.firstDay(0);
    for (int day = 0; day < holidays.length * days; day++) {
      holidays[day / days] += calendar.test(LocalDate.ofEpochDay(origin + day)) ? 1 : 0;
    }
  }

  public boolean isHoliday(int index) {
    return index >= 0 && index < holidays.length && holidays[index] > 0;
  }

  /** Whether a period holds a holiday, or is a day of the weekend next to one. */
  public boolean isOff(int index) {
    if (isHoliday(index) || recent.cadence.isWeekly()) {
      return isHoliday(index);
    }
    boolean besideIfSaturday = isHoliday(index - 1) || isHoliday(index + 2);
    boolean besideIfSunday = isHoliday(index - 2) || isHoliday(index + 1);
    if (!besideIfSaturday && !besideIfSunday) {
      return false;
    }
    DayOfWeek day = LocalDate.ofEpochDay(recent.firstDay(index)).getDayOfWeek();
    return (day == DayOfWeek.SATURDAY && besideIfSaturday)
        || (day == DayOfWeek.SUNDAY && besideIfSunday);
  }

  /** Learns from the ratio of a period's count to its baseline, if the period is a holiday. */
  public void learn(int index, double ratio) {
    if (isHoliday(index) && ratio >= 0) {
      logRatios += Math.log(Vectors.clamp(ratio, LEAST_FACTOR, 2));
      seen += holidays[index];
    }
  }

  /**
   * Returns the factor expected of a holiday: at first that which makes it the week's lowest day.
   */
  public double factor(int index) {
    boolean weekly = recent.cadence.isWeekly();
    double lowest = Arrays.stream(weekdays).min().orElse(1) / weekdays[index % weekdays.length];
    double usual = weekly ? -USUAL_WEEKLY_LOSS : Math.log(lowest);
    double prior = weekly ? PRIOR_HOLIDAYS_WEEKLY : PRIOR_HOLIDAYS_DAILY;
    double effect = (logRatios + prior * usual) / (seen + prior);
    return Vectors.clamp(Math.exp(holidays[index] * effect), LEAST_FACTOR, 1);
  }

  /** Returns the variance of the log of that factor. */
  public double variance(int index) {
    return holidays[index] * (recent.cadence.isWeekly() ? WEEKLY_VARIANCE : DAILY_VARIANCE);
  }
}
