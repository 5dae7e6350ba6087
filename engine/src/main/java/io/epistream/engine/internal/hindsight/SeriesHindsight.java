package io.epistream.engine.internal.hindsight;

import io.epistream.engine.internal.hindsight.RtCurve.RtPeriod;
import io.epistream.engine.internal.records.SeriesRecords;
import io.epistream.engine.internal.settings.DiseaseSettings;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.models.internal.estimation.Hindsight;
import io.epistream.models.internal.estimation.HindsightRt;
import io.epistream.models.internal.series.Interval;
import io.epistream.schemas.Series;
import java.util.List;

/** Computes Rt in hindsight for whoever asks; no topology does. */
public final class SeriesHindsight {
  private SeriesHindsight() {}

  public static RtCurve of(Settings settings, Series series) {
    DiseaseSettings disease = settings.diseases().get(series.getDisease());
    if (disease == null) {
      return new RtCurve(false, List.of());
    }
    List<HindsightRt> periods =
        Hindsight.of(
            disease.anywhere(),
            disease.incubation(),
            SeriesRecords.curve(series),
            series.getAsOf());
    return new RtCurve(
        disease.incubation().isSet(), periods.stream().map(SeriesHindsight::plain).toList());
  }

  private static RtPeriod plain(HindsightRt period) {
    Interval rt = period.rt();
    String status = period.status().label();
    return rt == null
        ? RtPeriod.unknown(period.date(), status)
        : new RtPeriod(period.date(), status, rt.median(), rt.lower(), rt.upper());
  }
}
