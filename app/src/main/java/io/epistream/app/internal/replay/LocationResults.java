package io.epistream.app.internal.replay;

import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.hindsight.SeriesHindsight;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** One location's share of a replay's files, and of its report. */
final class LocationResults implements Replay.Collector {
  private final Map<ResultFile, StringBuilder> lines = new EnumMap<>(ResultFile.class);
  private final List<SpecificRecordBase> history = new ArrayList<>();
  private final Map<String, SpecificRecordBase> latest = new LinkedHashMap<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final List<Fault> faults = new ArrayList<>();
  private final Settings settings;

  LocationResults(Settings settings) {
    this.settings = settings;
  }

  @Override
  public void result(SpecificRecordBase record) {
    if (record instanceof Series series) {
      latest.put("series " + series.getStrain(), record);
    } else if (record instanceof Forecast forecast) {
      latest.put(forecast.getModel() + " forecast " + forecast.getStrain(), record);
      write(ResultFile.FORECASTS, record);
    } else if (record instanceof Estimate || record instanceof Alert) {
      history.add(record);
      write(record instanceof Alert ? ResultFile.ALERTS : ResultFile.ESTIMATES, record);
    }
  }

  @Override
  public void rejected(@Nullable Notification event, Fault fault) {
    faults.add(fault);
    if (event != null) {
      write(ResultFile.REJECTED, event, fault.reason(), fault.message());
    }
  }

  @Override
  public void failed(String series, RuntimeException cause) {
    failures.putIfAbsent(series, cause.toString());
  }

  @Override
  public void complete() {
    for (SpecificRecordBase record : latest.values()) {
      if (record instanceof Series series) {
        try {
          String rows = ResultFile.lines(series, SeriesHindsight.of(settings, series));
          lines.computeIfAbsent(ResultFile.RT, key -> new StringBuilder()).append(rows);
        } catch (RuntimeException e) {
          failed(Keys.series(series.getDisease(), series.getLocation(), series.getStrain()), e);
        }
      }
    }
  }

  /** Returns the first failure of each series that had any. */
  Map<String, String> failures() {
    return failures;
  }

  CharSequence lines(ResultFile file) {
    return lines.getOrDefault(file, new StringBuilder());
  }

  /** Returns every estimate and alert, then each series' last curve and forecasts. */
  List<SpecificRecordBase> records() {
    List<SpecificRecordBase> records = new ArrayList<>(history);
    records.addAll(latest.values());
    return records;
  }

  List<Fault> faults() {
    return faults;
  }

  private void write(ResultFile file, SpecificRecordBase record, String... rest) {
    lines.computeIfAbsent(file, key -> new StringBuilder()).append(file.lines(record, rest));
  }
}
