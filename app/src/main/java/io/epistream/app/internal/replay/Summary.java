package io.epistream.app.internal.replay;

import io.epistream.app.internal.report.ReportTable;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Keys;
import io.epistream.schemas.internal.Terminal;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecordBase;

/** What a replay tells the terminal: where each series ended, and what was not counted. */
final class Summary {
  private static final int SERIES_SHOWN = 20;

  private final Map<String, Estimate> latest = new LinkedHashMap<>();
  private final Map<String, Integer> rejected = new TreeMap<>();
  private final Map<String, String> examples = new TreeMap<>();
  private final Set<String> unplaced = new TreeSet<>();
  private final Settings settings;
  private final Allowances allowances = new Allowances();
  private long estimates;
  private long fired;

  Summary(Settings settings) {
    this.settings = settings;
  }

  void add(SpecificRecordBase record) {
    if (record instanceof Estimate estimate) {
      String series =
          Keys.series(estimate.getDisease(), estimate.getLocation(), estimate.getStrain());
      estimates++;
      allowances.add(estimate);
      if (settings.places(estimate.getDisease()).leavesOut(estimate.getLocation())) {
        unplaced.add(estimate.getLocation());
      }
      latest.put(series, estimate);
    } else if (record instanceof Alert alert && alert.getState().equals("firing")) {
      fired++;
    }
  }

  void add(Fault fault) {
    rejected.merge(fault.reason(), 1, Integer::sum);
    examples.putIfAbsent(fault.reason(), fault.message());
  }

  boolean isEmpty() {
    return latest.isEmpty();
  }

  boolean hasRejections() {
    return !rejected.isEmpty();
  }

  void printRejections(PrintWriter err) {
    if (!unplaced.isEmpty()) {
      err.println(
          Terminal.plain(
              "%d locations are not in the file of places, and are counted alone, such as: %s"
                  .formatted(
                      unplaced.size(),
                      unplaced.stream().limit(SERIES_SHOWN).collect(Collectors.joining(", ")))));
    }
    rejected.forEach(
        (reason, count) ->
            err.println(
                Terminal.plain(
                    "%d not counted (%s), such as: %s"
                        .formatted(count, reason, examples.get(reason)))));
  }

  void print(PrintWriter out) {
    var table =
        new ReportTable("disease", "location", "strain", "as of", "cases", "R0 (95%)", "trend");
    latest.values().stream()
        .sorted(
            Comparator.comparingInt(
                last -> settings.places(last.getDisease()).ancestors(last.getLocation()).size()))
        .limit(SERIES_SHOWN)
        .forEach(
            last ->
                table.row(
                    last.getDisease(),
                    settings.places(last.getDisease()).name(last.getLocation()),
                    Objects.requireNonNullElse(last.getStrain(), "all"),
                    last.getAsOf(),
                    last.getCases(),
                    r0(last),
                    last.getTrend()));
    out.print(table.text());
    if (latest.size() > SERIES_SHOWN) {
      out.println("and " + (latest.size() - SERIES_SHOWN) + " more");
    }
    allowances.print(out);
    out.printf(
        Locale.ROOT,
        "%nSeries: %,d. Estimates: %,d. Alerts fired: %,d.%n",
        latest.size(),
        estimates,
        fired);
  }

  private static String r0(Estimate estimate) {
    return estimate.getR0() == null
        ? estimate.getStatus()
        : String.format(
            Locale.ROOT,
            "%.2f (%.2f to %.2f)",
            estimate.getR0(),
            estimate.getR0Lower(),
            estimate.getR0Upper());
  }
}
