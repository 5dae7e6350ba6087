package io.epistream.app.internal.replay;

import io.epistream.app.internal.report.Csv;
import io.epistream.app.internal.report.Numbers;
import io.epistream.engine.internal.hindsight.RtCurve;
import io.epistream.engine.internal.hindsight.RtCurve.RtPeriod;
import io.epistream.models.internal.forecasting.QuantileForecast;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Series;
import io.epistream.schemas.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** The CSV files of a replay. A column has the name and the value of its record's field. */
public enum ResultFile {
  ESTIMATES(
      "disease,location,strain,as_of,date,status,cases,nowcast,r0,r0_lower,r0_upper,rt,rt_lower,rt_upper,"
          + "p_above_1,trend,nowcast_lower,nowcast_upper,beta,growth_rate,doubling_time,r0_next_generation,flags,"
          + "r0_unfiltered"),
  FORECASTS(
      "disease,location,strain,as_of,target_end_date,horizon,model,"
          + String.join(",", quantileColumns())),
  RT("disease,location,strain,date,rt,rt_lower,rt_upper,status"),
  ALERTS("id,disease,location,strain,as_of,rule,state,severity,r0,message"),
  REJECTED("disease,location,strain,date,report_date,count,kind,imported,id,reason,message");

  private final String columns;

  ResultFile(String columns) {
    this.columns = columns;
  }

  public static List<String> quantileColumns() {
    return QuantileForecast.LEVELS.stream().map(level -> "q" + Numbers.six(level)).toList();
  }

  public String fileName() {
    return name().toLowerCase(Locale.ROOT) + ".csv";
  }

  public String header() {
    return columns + "\n";
  }

  /** Returns a record's lines; {@code rest} fills the last columns, which are not its fields. */
  public String lines(SpecificRecordBase record, String... rest) {
    if (record instanceof Forecast forecast) {
      return forecast.getTargets().stream()
          .map(target -> line(forecast, target))
          .collect(Collectors.joining());
    }
    List<@Nullable Object> cells = new ArrayList<>();
    Stream.of(columns.split(",", -1))
        .filter(record::hasField)
        .forEach(column -> cells.add(cell(record.get(column))));
    cells.addAll(List.of(rest));
    return Csv.line(cells);
  }

  /** Returns the lines of {@link #RT} for one series. */
  static String lines(Series series, RtCurve curve) {
    String name =
        Csv.line(Arrays.asList(series.getDisease(), series.getLocation(), series.getStrain(), ""));
    var lines = new StringBuilder();
    for (RtPeriod period : curve.periods()) {
      lines.append(name, 0, name.length() - 1).append(period.date());
      for (double value : new double[] {period.rt(), period.lower(), period.upper()}) {
        lines.append(',').append(Numbers.six(value));
      }
      lines.append(',').append(period.status()).append('\n');
    }
    return lines.toString();
  }

  /** A list is written as its items, with spaces between them. */
  private static @Nullable Object cell(@Nullable Object value) {
    return value instanceof List<?> items
        ? items.stream().map(String::valueOf).collect(Collectors.joining(" "))
        : value;
  }

  private static String line(Forecast forecast, Target target) {
    List<@Nullable Object> cells =
        new ArrayList<>(List.of(forecast.getDisease(), forecast.getLocation()));
    cells.add(forecast.getStrain());
    cells.addAll(
        List.of(
            forecast.getAsOf(),
            target.getTargetEndDate(),
            target.getHorizon(),
            forecast.getModel()));
    cells.addAll(target.getQuantiles());
    return Csv.line(cells);
  }
}
