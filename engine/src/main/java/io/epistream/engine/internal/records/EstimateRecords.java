package io.epistream.engine.internal.records;

import static io.epistream.engine.internal.records.Nullables.known;

import io.epistream.models.internal.estimation.EstimatorSettings;
import io.epistream.models.internal.estimation.SeriesEstimate.Transmission;
import io.epistream.models.internal.estimation.Trend;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Interval;
import io.epistream.models.internal.series.Report;
import io.epistream.schemas.Estimate;
import java.util.List;
import java.util.Map;

/** Turns the estimator's results into records of the estimates topic. */
public final class EstimateRecords {
  private EstimateRecords() {}

  public static Estimate of(
      Report report,
      io.epistream.models.internal.estimation.SeriesEstimate estimate,
      EstimatorSettings settings) {
    Curve curve = estimate.curve().curve();
    Estimate record = new Estimate();
    record.setDisease(report.disease());
    record.setLocation(report.location());
    record.setStrain(estimate.strain().isEmpty() ? null : estimate.strain());
    record.setAsOf(report.asOf());
    record.setProvisional(report.provisional());
    record.setDate(curve.lastDay());
    record.setStatus(estimate.status());
    record.setModel(settings.naturalHistory().model());
    record.setCompartments(Map.of());
    record.setFlags(estimate.curve().recentFlags());
    setCounts(record, curve.count(curve.lastPeriod()), estimate.curve().nowcast());
    Transmission transmission = estimate.transmission();
    if (transmission != null) {
      setTransmission(record, transmission);
    }
    return record;
  }

  private static void setCounts(Estimate record, double cases, List<Interval> nowcasts) {
    record.setCases(Double.isNaN(cases) ? null : Math.round(cases));
    double complete = Math.max(0, cases);
    Interval nowcast =
        nowcasts.isEmpty()
            ? new Interval(complete, complete, complete)
            : nowcasts.get(nowcasts.size() - 1);
    record.setNowcast(known(nowcast.median()));
    record.setNowcastLower(known(nowcast.lower()));
    record.setNowcastUpper(known(nowcast.upper()));
  }

  private static void setTransmission(Estimate record, Transmission transmission) {
    Interval r0 = transmission.r0().interval();
    record.setR0(r0.median());
    record.setR0Lower(r0.lower());
    record.setR0Upper(r0.upper());
    record.setR0Unfiltered(known(transmission.unfilteredR0()));
    Interval rt = transmission.rt().interval();
    record.setRt(rt.median());
    record.setRtLower(rt.lower());
    record.setRtUpper(rt.upper());
    double aboveOne = transmission.rt().probabilityAbove(1);
    record.setPAbove1(aboveOne);
    record.setTrend(Trend.of(aboveOne).label());
    record.setBeta(known(transmission.beta()));
    record.setGrowthRate(known(transmission.growthRate()));
    record.setDoublingTime(known(transmission.doublingTime()));
    record.setR0NextGeneration(known(transmission.nextGenerationR0()));
    record.setCompartments(transmission.compartments());
  }
}
