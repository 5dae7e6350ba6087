package io.epistream.engine.internal.replay;

import io.epistream.engine.internal.forecasting.Forecasting;
import io.epistream.engine.internal.records.Retirements;
import io.epistream.engine.internal.surveillance.SurveillanceListener;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Series;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the forecasting topology in a replay: passes on the closed results and the alerts,
 * each series' record followed by its forecasts.
 */
public final class ForecastingListener implements SurveillanceListener {
  private final @Nullable Forecasting forecasting;
  private final SurveillanceListener next;
  private final Map<String, byte[]> states = new HashMap<>();

  /** Makes no forecasts if {@code forecasting} is null. */
  public ForecastingListener(@Nullable Forecasting forecasting, SurveillanceListener next) {
    this.forecasting = forecasting;
    this.next = next;
  }

  @Override
  public void result(SpecificRecordBase record) {
    if (record instanceof ClockEvent
        || (record instanceof Estimate estimate && estimate.getProvisional())
        || (record instanceof Series series && series.getProvisional())) {
      return;
    }
    next.result(record);
    if (forecasting != null && record instanceof Series series) {
      forecast(forecasting, series);
    }
  }

  @Override
  public void failed(String series, RuntimeException cause) {
    next.failed(series, cause);
  }

  private void forecast(Forecasting forecasting, Series series) {
    String key = Keys.series(series.getDisease(), series.getLocation(), series.getStrain());
    if (Retirements.isRetirement(series)) {
      states.remove(key);
      return;
    }
    Forecasting.Update update;
    try {
      update = forecasting.update(states.get(key), series);
    } catch (RuntimeException e) {
      failed(key, e);
      return;
    }
    states.put(key, update.memory());
    update.forecasts().forEach(next::result);
  }
}
