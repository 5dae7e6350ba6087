package io.epistream.models.internal.detection;

import io.epistream.models.internal.detection.AlertCondition.NewCases;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Revision;
import io.epistream.models.internal.series.SeriesReport;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The cases that a {@link NewCases} condition counts, by the day on which they were reported and
 * then by their own period.
 *
 * @param byDay only days and periods with cases; never changed
 */
record ReportedCases(NavigableMap<LocalDate, Map<Integer, Double>> byDay) {
  static final ReportedCases NONE = new ReportedCases(Collections.emptyNavigableMap());

  /** The period of cases that an earlier release counted. */
  static final int UNKNOWN_PERIOD = Integer.MIN_VALUE;

  /**
   * Adds a report day's cases, takes back those that it withdraws, and drops the expired days. A
   * case counts however late it comes. One that moves to another date keeps its report day, and one
   * that no longer counts takes no other with it.
   */
  ReportedCases after(NewCases condition, SeriesReport series, LocalDate day) {
    NavigableMap<LocalDate, Map<Integer, Double>> days = new TreeMap<>();
    on(condition, day).byDay.forEach((reported, cases) -> days.put(reported, new TreeMap<>(cases)));
    List<Revision> news = news(condition, series);
    NavigableMap<LocalDate, Double> freed = new TreeMap<>();
    double expiredMoves = 0;
    double unmatched = 0;
    for (Revision revision : news) {
      // A period may lose a case by a correction and gain another on the same day.
      double moved = Math.max(0, -revision.correction());
      double lost = Math.max(moved, -revision.change());
      double left = takeBack(days, period -> period == revision.period(), lost, freed);
      if (series
          .curve()
          .cadence()
          .lastDay(revision.period())
          .isAfter(day.minusDays(condition.days()))) {
        unmatched += Math.max(0, left - moved);
        left = takeBack(days, period -> period == UNKNOWN_PERIOD, Math.min(left, moved), freed);
      }
      expiredMoves += Math.min(moved, left);
    }
    for (Revision revision : news) {
      double gained = Math.max(0, revision.change() + Math.max(0, -revision.correction()));
      double known = Math.min(expiredMoves, Math.min(gained, Math.max(0, revision.correction())));
      expiredMoves -= known;
      for (double left = gained - known; left > 0; ) {
        Map.Entry<LocalDate, Double> place =
            Objects.requireNonNullElse(freed.pollLastEntry(), Map.entry(day, left));
        double cases = Math.min(left, place.getValue());
        days.computeIfAbsent(place.getKey(), unused -> new TreeMap<>())
            .merge(revision.period(), cases, Double::sum);
        if (cases < place.getValue()) {
          freed.put(place.getKey(), place.getValue() - cases);
        }
        left -= cases;
      }
    }
    // A recent count that falls below zero corrects the latest cases, whatever their dates.
    takeBack(days, period -> true, unmatched, freed);
    days.values().removeIf(Map::isEmpty);
    return new ReportedCases(days);
  }

  /** Returns the cases that still count on a day. */
  ReportedCases on(NewCases condition, LocalDate day) {
    return new ReportedCases(byDay.tailMap(day.minusDays(condition.days()), false));
  }

  /** Judges the days up to one. */
  Evaluation evaluate(NewCases condition, LocalDate day) {
    double cases = count(condition, day);
    return new Evaluation(
        Evaluation.status(cases > condition.above(), isClear(condition, day), false),
        condition.above(),
        () -> Evidence.of("cases").on(day).with("cases", cases).with("days", condition.days()));
  }

  /**
   * Returns the day on which the condition clears if no more cases come; null if none is counted.
   */
  @Nullable LocalDate clearsOn(NewCases condition) {
    return byDay.keySet().stream()
        .map(day -> day.plusDays(condition.days()))
        .filter(day -> isClear(condition, day))
        .findFirst()
        .orElse(null);
  }

  private boolean isClear(NewCases condition, LocalDate day) {
    return count(condition, day) <= condition.resolveShare() * condition.above();
  }

  private double count(NewCases condition, LocalDate day) {
    return on(condition, day).byDay.values().stream()
        .flatMap(cases -> cases.values().stream())
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  /**
   * Removes cases of some periods, the last reported first, and returns how many it did not find.
   */
  private static double takeBack(
      NavigableMap<LocalDate, Map<Integer, Double>> days,
      IntPredicate periods,
      double cases,
      Map<LocalDate, Double> freed) {
    double left = cases;
    for (Map.Entry<LocalDate, Map<Integer, Double>> day : days.descendingMap().entrySet()) {
      if (left <= 0) {
        break;
      }
      for (Map.Entry<Integer, Double> counted : day.getValue().entrySet()) {
        double taken = periods.test(counted.getKey()) ? Math.min(left, counted.getValue()) : 0;
        if (taken > 0) {
          counted.setValue(counted.getValue() - taken);
          freed.merge(day.getKey(), taken, Double::sum);
          left -= taken;
        }
      }
      day.getValue().values().removeIf(count -> count <= 0);
    }
    return left;
  }

  /** Of a history that arrives whole, only the end is news. */
  private static List<Revision> news(NewCases condition, SeriesReport series) {
    Curve curve = series.curve();
    boolean whole =
        series.revisions().size() == Arrays.stream(curve.counts()).filter(Double::isFinite).count()
            && series.revisions().stream().allMatch(r -> r.change() == curve.count(r.period()));
    LocalDate since = curve.lastDay().minusDays(condition.days());
    return series.revisions().stream()
        .filter(revision -> !whole || curve.cadence().lastDay(revision.period()).isAfter(since))
        .toList();
  }
}
