package io.epistream.benchmarks.accuracy;

import io.epistream.engine.internal.settings.Settings;
import io.epistream.models.internal.estimation.PriorTrial;
import io.epistream.models.internal.estimation.SeriesEstimate;
import io.epistream.models.internal.observation.Priors;
import io.epistream.models.internal.series.Interval;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.apache.commons.csv.CSVRecord;

/**
 * A report day of a simulated feed, with its truth.
 *
 * @param finalCount of the last period; NaN in a feed without delays
 */
record DrawnTrial(PriorTrial trial, double rt, double finalCount, String groups) {
  /** What an Rt that is withheld is scored as. */
  private static final Interval WITHHELD = new Interval(1, 0.5, 2);

  /**
   * The weighted interval scores of log Rt and of log(1 + nowcast).
   *
   * @param miss by how much the interval of log Rt missed the truth; negative if it held it
   */
  record Scores(double rt, double miss, double nowcast) {}

  /** Reads a share of the report days in a folder of cases.csv.gz, truth.csv.gz, epistream.yaml. */
  static List<DrawnTrial> read(Path folder, double share, Random random) throws IOException {
    Map<List<Object>, CSVRecord> truths = new HashMap<>();
    for (CSVRecord row : Tables.read(folder.resolve("truth.csv.gz"))) {
      if (random.nextDouble() < share) {
        truths.put(List.of(row.get("location"), LocalDate.parse(row.get("as_of"))), row);
      }
    }
    Settings settings = Settings.load(folder.resolve("epistream.yaml"), Map.of());
    return TrialSeries.read(
            folder.resolve("cases.csv.gz"),
            settings,
            (place, day) -> truths.containsKey(List.of(place, day)))
        .stream()
        .map(trial -> of(trial, truths))
        .toList();
  }

  private static DrawnTrial of(PriorTrial trial, Map<List<Object>, CSVRecord> truths) {
    List<Object> key = List.of(trial.report().location(), trial.report().asOf());
    CSVRecord truth = Objects.requireNonNull(truths.get(key));
    double count = truth.get("final").isEmpty() ? Double.NaN : Tables.number(truth, "final");
    return new DrawnTrial(trial, Tables.number(truth, "rt"), count, truth.get("groups"));
  }

  Scores score(Priors priors) {
    SeriesEstimate estimate = trial.estimate(priors);
    var transmission = estimate.transmission();
    Interval said = transmission == null ? WITHHELD : transmission.rt().interval();
    List<Interval> nowcast = estimate.curve().nowcast();
    double[] counts = estimate.curve().curve().counts();
    double reported = Math.max(0, counts[counts.length - 1]);
    Interval last = nowcast.isEmpty() ? null : nowcast.get(nowcast.size() - 1);
    if (last == null || !(last.median() >= 0)) {
      last = new Interval(reported, reported, reported);
    }
    return new Scores(
        score(rt, said, 0),
        Math.log(Math.max(said.lower() / rt, rt / said.upper())),
        score(finalCount, last, 1));
  }

  private static double score(double truth, Interval said, double offset) {
    double y = Math.log(truth + offset);
    double lower = Math.log(said.lower() + offset);
    double upper = Math.log(said.upper() + offset);
    double miss = Math.max(0, Math.max(lower - y, y - upper));
    return (Math.abs(y - Math.log(said.median() + offset)) / 2 + 0.025 * (upper - lower) + miss)
        / 1.5;
  }
}
