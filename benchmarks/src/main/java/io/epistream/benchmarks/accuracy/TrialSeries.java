package io.epistream.benchmarks.accuracy;

import io.epistream.engine.internal.settings.Settings;
import io.epistream.models.internal.estimation.EstimatorSettings;
import io.epistream.models.internal.estimation.PriorTrial;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.observation.ReportingTriangle;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.Revision;
import io.epistream.models.internal.series.SeriesReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.apache.commons.csv.CSVRecord;

/** Turns a table of counts into a {@link PriorTrial} for some report days of each of its series. */
final class TrialSeries {
  private TrialSeries() {}

  /**
   * Reads a table of {@code disease,location,date,count}. A row gives its period's whole count, as
   * of its {@code report_date} if there is one.
   *
   * @param wanted whether a location's report day is to be a trial
   */
  static List<PriorTrial> read(Path table, Settings settings, BiPredicate<String, LocalDate> wanted)
      throws IOException {
    Map<List<String>, TreeMap<LocalDate, List<CSVRecord>>> bySeries = new LinkedHashMap<>();
    for (CSVRecord row : Tables.read(table)) {
      LocalDate day =
          LocalDate.parse(row.get(row.isMapped("report_date") ? "report_date" : "date"));
      bySeries
          .computeIfAbsent(List.of(row.get("disease"), row.get("location")), key -> new TreeMap<>())
          .computeIfAbsent(day, key -> new ArrayList<>())
          .add(row);
    }
    List<PriorTrial> trials = new ArrayList<>();
    bySeries.forEach(
        (key, reports) -> {
          String place = key.get(1);
          EstimatorSettings own =
              settings
                  .disease(key.get(0))
                  .orElseThrow()
                  .estimator(key.get(0), settings.location(place));
          TreeMap<Integer, Double> counts = new TreeMap<>();
          ReportingTriangle triangle = ReportingTriangle.EMPTY;
          for (var report : reports.entrySet()) {
            SeriesReport series = post(own, counts, report.getValue());
            triangle = triangle.plus(series, report.getKey(), own.maxDelay());
            if (wanted.test(place, report.getKey())) {
              var day =
                  new Report(
                      key.get(0), place, report.getKey(), Report.Phase.CLOSED, List.of(series));
              trials.add(new PriorTrial(own, day, triangle));
            }
          }
        });
    return trials;
  }

  private static SeriesReport post(
      EstimatorSettings settings, SortedMap<Integer, Double> counts, List<CSVRecord> rows) {
    List<Revision> revisions = new ArrayList<>();
    for (CSVRecord row : rows) {
      int period = settings.cadence().periodOf(LocalDate.parse(row.get("date")));
      double count = Tables.number(row, "count");
      revisions.add(new Revision(period, count - counts.getOrDefault(period, 0.0)));
      counts.put(period, count);
    }
    counts.headMap(counts.lastKey() - RecentCounts.length(settings.cadence())).clear();
    int first = counts.firstKey();
    double[] values = Vectors.filled(counts.lastKey() - first + 1, Double.NaN);
    counts.forEach((period, count) -> values[period - first] = count);
    return new SeriesReport(
        "", new Curve(settings.cadence(), first, values, new double[values.length]), revisions);
  }
}
