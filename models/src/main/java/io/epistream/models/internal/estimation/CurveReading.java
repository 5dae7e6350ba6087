package io.epistream.models.internal.estimation;

import io.epistream.models.internal.compartments.NaturalHistory;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.Priors;
import io.epistream.models.internal.observation.ReportingSettings;
import io.epistream.models.internal.observation.ReportingTriangle;
import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Interval;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;
import java.time.LocalDate;
import java.util.List;

/** Cleans a curve that the estimator has not, such as a record of release 0.1.0 or a history. */
public final class CurveReading {
  /** Stands in for the disease's own, which matters little to the reading of reports. */
  private static final GenerationInterval USUAL =
      GenerationInterval.of(new NaturalHistory.InfectionAge(6, 3), 0);

  private CurveReading() {}

  /** Returns a curve with its cleaned counts, read from its best counts alone if it has none. */
  public static CorrectedCurve of(CorrectedCurve source, LocalDate asOf) {
    if (source.cleaned().size() > 0) {
      return source;
    }
    Curve raw = source.curve();
    boolean nowcast = !source.nowcast().isEmpty();
    var best = new Curve(raw.cadence(), raw.firstPeriod(), source.bestCounts(), raw.imported());
    var series = new SeriesReport("", nowcast ? best : raw, List.of());
    LocalDate day = nowcast || asOf.isAfter(raw.lastDay()) ? raw.lastDay() : asOf;
    var report = new Report("", "", day, Report.Phase.CLOSED, List.of(series));
    var observation =
        ObservationModel.of(
            series,
            report,
            ReportingTriangle.EMPTY,
            0,
            ReportingSettings.UNKNOWN,
            null,
            Priors.FITTED);
    var posterior = new SeriesPosterior(observation, USUAL, index -> 1);
    var accounts = new LikeliestAccounts(posterior);
    List<Interval> finals = nowcast ? source.nowcast() : NowcastIntervals.of(raw, posterior);
    return new CorrectedCurve(
        raw,
        finals,
        accounts.flags(),
        source.expected(),
        source.projection(),
        CurveCleaning.of(posterior, accounts, finals));
  }
}
