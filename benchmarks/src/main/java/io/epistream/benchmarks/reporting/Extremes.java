package io.epistream.benchmarks.reporting;

import io.epistream.app.internal.replay.Replay;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.records.SeriesRecords;
import io.epistream.models.internal.estimation.EstimatorSettings;
import io.epistream.models.internal.forecasting.QuantileForecast;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecordBase;

/** The most extreme results of one location's series. */
final class Extremes implements Replay.Collector {
  private static final String R0 = "R0";
  private static final String NOWCAST = "nowcast over the final count";
  private static final String FORECAST = "sum of median forecasts over the cases that came";
  static final List<String> KINDS = List.of(R0, NOWCAST, FORECAST);

  /** Added to both sides of a ratio, so that a handful of cases does not head the list. */
  private static final int MARGIN_CASES = 20;

  private static final int SHOWN_BEFORE = 14;
  private static final int SHOWN_AFTER = 5;
  private static final int MEDIAN = QuantileForecast.LEVELS.indexOf(0.5);

  record Finding(String kind, double value, String text) {}

  /** A value for the period of a date, or for some periods after it. */
  private record Result(
      String kind, String series, LocalDate date, int periods, double value, String note) {}

  private final Map<String, NavigableMap<LocalDate, Long>> finals = new HashMap<>();
  private final Map<String, Long> tallies = new HashMap<>();
  private final List<Result> results = new ArrayList<>();
  private int periodDays = 1;

  @Override
  public void result(SpecificRecordBase record) {
    if (record instanceof Series series) {
      keep(series);
    } else if (record instanceof Estimate estimate) {
      keep(estimate);
    } else if (record instanceof Forecast forecast
        && forecast.getModel().equals(QuantileForecast.ENSEMBLE)) {
      double sum =
          forecast.getTargets().stream()
              .mapToDouble(target -> target.getQuantiles().get(MEDIAN))
              .sum();
      results.add(
          new Result(
              FORECAST,
              Keys.series(forecast.getDisease(), forecast.getLocation(), forecast.getStrain()),
              forecast.getTargets().get(0).getTargetEndDate().minusDays(periodDays),
              forecast.getTargets().size(),
              sum,
              ""));
    }
  }

  @Override
  public void rejected(Notification event, Fault fault) {
    tally("rejected " + fault.reason());
  }

  Map<String, Long> tallies() {
    return tallies;
  }

  /** Returns each series' highest value of each kind. */
  Collection<Finding> findings() {
    Map<String, Finding> highest = new HashMap<>();
    for (Result result : results) {
      NavigableMap<LocalDate, Long> counts = finals.getOrDefault(result.series(), new TreeMap<>());
      double value =
          result.kind().equals(R0)
              ? result.value()
              : (result.value() + MARGIN_CASES) / (truth(result, counts) + MARGIN_CASES);
      Finding held = highest.get(result.kind() + result.series());
      if (value > (held == null ? 1 : held.value())) {
        highest.put(
            result.kind() + result.series(),
            new Finding(result.kind(), value, text(result, counts)));
      }
    }
    return highest.values();
  }

  private void keep(Series series) {
    periodDays = SeriesRecords.cadence(series).days();
    NavigableMap<LocalDate, Long> counts =
        finals.computeIfAbsent(
            Keys.series(series.getDisease(), series.getLocation(), series.getStrain()),
            key -> new TreeMap<>());
    List<Long> cases = series.getCases();
    int changeable = EstimatorSettings.usualMaxDelay(SeriesRecords.cadence(series));
    for (int back = 0; back < Math.min(cases.size(), changeable); back++) {
      Long count = cases.get(cases.size() - 1 - back);
      if (count != null) {
        counts.put(series.getDate().minusDays((long) back * periodDays), count);
      }
    }
  }

  private void keep(Estimate estimate) {
    String series =
        Keys.series(estimate.getDisease(), estimate.getLocation(), estimate.getStrain());
    tally("status " + estimate.getStatus());
    estimate.getFlags().forEach(flag -> tally("flag " + flag));
    String flags = String.join(" ", estimate.getFlags());
    Double r0 = estimate.getR0();
    if (r0 != null && r0 > 2) {
      String note =
          String.format(
              Locale.ROOT,
              "(%.1f to %.1f) %s",
              estimate.getR0Lower(),
              estimate.getR0Upper(),
              flags);
      results.add(new Result(R0, series, estimate.getDate(), 0, r0, note));
    }
    Double nowcast = estimate.getNowcast();
    if (nowcast != null) {
      results.add(
          new Result(
              NOWCAST,
              series,
              estimate.getDate(),
              0,
              nowcast,
              estimate.getCases() + " in " + flags));
    }
  }

  /** Returns the final count of a result's periods; NaN if one is missing or negative. */
  private double truth(Result result, Map<LocalDate, Long> counts) {
    double sum = 0;
    for (int ahead = Math.min(1, result.periods()); ahead <= result.periods(); ahead++) {
      Long count = counts.get(result.date().plusDays((long) ahead * periodDays));
      sum += count == null || count < 0 ? Double.NaN : (double) count;
    }
    return sum;
  }

  private String text(Result result, Map<LocalDate, Long> counts) {
    var text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%s %s: %.1f %s%n        ",
                result.series(),
                result.date(),
                result.value(),
                result.note()));
    for (int step = 1 - SHOWN_BEFORE; step <= SHOWN_AFTER; step++) {
      Long count = counts.get(result.date().plusDays((long) step * periodDays));
      text.append(' ').append(count == null ? "." : count).append(step == 0 ? " |" : "");
    }
    return text.toString();
  }

  private void tally(String name) {
    tallies.merge(name, 1L, Long::sum);
  }
}
