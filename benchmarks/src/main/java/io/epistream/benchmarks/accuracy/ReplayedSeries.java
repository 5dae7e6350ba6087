package io.epistream.benchmarks.accuracy;

import io.epistream.app.internal.input.FileInput;
import io.epistream.app.internal.replay.Replay;
import io.epistream.connectors.internal.files.Batch;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.records.SeriesRecords;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.models.internal.series.Cadence;
import io.epistream.schemas.Alert;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecordBase;
import picocli.CommandLine;

/** What a replay published for all cases of one disease and location, and their final counts. */
final class ReplayedSeries implements Replay.Collector {
  /** What is kept besides estimates, alerts and the last curve. */
  enum Keep {
    NO_MORE,
    FORECASTS,
    CURVES
  }

  private static final String GROWTH_RULE = "r0-above-1";
  private static final Set<String> MODELS = Set.of("ensemble", "baseline");

  /** Each period's final count, by its last day; empty with {@code NO_MORE}. */
  final NavigableMap<LocalDate, Double> counts = new TreeMap<>();

  /** Whether the growth alert fired or resolved, on each report day on which it did either. */
  final NavigableMap<LocalDate, Boolean> growthAlerts = new TreeMap<>();

  final List<Estimate> estimates = new ArrayList<>();
  final List<Alert> alerts = new ArrayList<>();
  final List<Forecast> forecasts = new ArrayList<>();
  final List<Series> curves = new ArrayList<>();
  private final Keep keep;

  private ReplayedSeries(Keep keep) {
    this.keep = keep;
  }

  /** Replays a file, which is named with its flags as for {@code epistream replay}. */
  static List<ReplayedSeries> of(Settings settings, Keep keep, String... fileAndFlags) {
    Batch batch = CommandLine.populateCommand(new FileInput(), fileAndFlags).read(settings);
    List<ReplayedSeries> all = new ArrayList<>();
    new Replay(settings, keep == Keep.FORECASTS)
        .run(batch, () -> new ReplayedSeries(keep), all::add, new PrintWriter(Writer.nullWriter()));
    return all;
  }

  @Override
  public void result(SpecificRecordBase record) {
    if (record.get("strain") != null) {
      return;
    }
    if (record instanceof Estimate estimate) {
      estimates.add(estimate);
    } else if (record instanceof Alert alert) {
      alerts.add(alert);
      if (alert.getRule().equals(GROWTH_RULE)) {
        growthAlerts.put(alert.getAsOf(), alert.getState().equals("firing"));
      }
    } else if (record instanceof Forecast forecast && MODELS.contains(forecast.getModel())) {
      forecasts.add(forecast);
    } else if (record instanceof Series series) {
      if (keep != Keep.CURVES) {
        curves.clear();
      }
      curves.add(series);
      if (keep != Keep.NO_MORE) {
        noteCounts(series);
      }
    }
  }

  @Override
  public void rejected(Notification event, Fault fault) {
    throw new IllegalStateException("a count was rejected: " + fault.message());
  }

  private void noteCounts(Series series) {
    LocalDate day = series.getDate();
    for (int i = series.getCases().size() - 1; i >= 0; i--) {
      Long count = series.getCases().get(i);
      if (count != null) {
        counts.put(day, (double) count);
      }
      day = day.minusDays(cadence().days());
    }
  }

  Series last() {
    return curves.get(curves.size() - 1);
  }

  String disease() {
    return last().getDisease();
  }

  String location() {
    return last().getLocation();
  }

  Cadence cadence() {
    return SeriesRecords.cadence(last());
  }

  boolean isInAlarm(LocalDate day) {
    return GrowthScores.isInAlarm(growthAlerts, day);
  }
}
