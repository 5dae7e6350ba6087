package io.epistream.app.internal.backtest;

import io.epistream.app.internal.replay.Replay;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.forecasting.Forecasting;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Forecasts each series of one location as a replay hands it over. */
final class LocationTrials implements Replay.Collector {
  final RuleFirings.LocationAlerts alerts = new RuleFirings.LocationAlerts();

  private final Forecasting forecasting;
  private final Predicate<Series> scored;
  private final Map<@Nullable String, SeriesTrial> byStrain = new LinkedHashMap<>();
  private final List<Fault> faults = new ArrayList<>();

  LocationTrials(Forecasting forecasting, Predicate<Series> scored) {
    this.forecasting = forecasting;
    this.scored = scored;
  }

  @Override
  public void result(SpecificRecordBase record) {
    alerts.add(record);
    if (record instanceof Series series) {
      byStrain
          .computeIfAbsent(series.getStrain(), strain -> new SeriesTrial(series))
          .accept(series, forecasting, scored.test(series));
    }
  }

  @Override
  public void rejected(Notification event, Fault fault) {
    faults.add(fault);
  }

  Collection<SeriesTrial> trials() {
    return byStrain.values();
  }

  List<Fault> faults() {
    return faults;
  }
}
