package io.epistream.engine.internal.settings;

import io.epistream.engine.internal.settings.Presets.Preset;
import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.compartments.NaturalHistory;
import io.epistream.models.internal.estimation.EstimatorSettings;
import io.epistream.models.internal.estimation.Incubation;
import io.epistream.models.internal.observation.ReportingDelay;
import io.epistream.models.internal.observation.ReportingSettings;
import io.epistream.models.internal.series.Cadence;
import io.epistream.schemas.internal.settings.Section;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How one disease is counted and modelled.
 *
 * @param zeroGaps whether a period without events counts as zero, not as missing
 * @param history how many periods the rolling window keeps
 * @param emergency whether one case calls for an alert
 * @param anywhere the estimator's settings for a place of unknown size
 * @param places the hierarchy of its locations
 * @param incubation the time from infection to a case's date
 */
public record DiseaseSettings(
    boolean zeroGaps,
    int history,
    boolean emergency,
    EstimatorSettings anywhere,
    Places places,
    Incubation incubation) {
  public static final int LONGEST_HISTORY = 4000;

  private static final double DAYS_PER_YEAR = 365.25;

  private static final List<String> COMMUNITY_KEYS =
      List.of("reporting-fraction", "life-expectancy-years", "immunity-years", "immune-share");

  /** The estimator gives up when under 1% of people are susceptible. */
  private static final double MOST_IMMUNE = 0.98;

  public Cadence cadence() {
    return anywhere.cadence();
  }

  public boolean isWeekly() {
    return cadence().isWeekly();
  }

  public NaturalHistory naturalHistory() {
    return anywhere.naturalHistory();
  }

  /** Returns the estimator's settings for this disease, by its name, in one place. */
  public EstimatorSettings estimator(String name, LocationSettings location) {
    Community any = anywhere.community();
    return new EstimatorSettings(
        cadence(),
        naturalHistory(),
        new Community(
            location.population(),
            any.reportingFraction(),
            any.turnover(),
            any.waning(),
            location.immuneShares().getOrDefault(name, any.immuneShare())),
        anywhere.generationMeanSd(),
        anywhere.maxDelay(),
        anywhere.reporting().withHolidays(location.holidays()));
  }

  /** Returns the presets and the diseases of the settings, by name. */
  static Map<String, DiseaseSettings> readAll(
      Section diseases, Places places, Path folder, Predicate<LocalDate> holidays) {
    Map<String, DiseaseSettings> all = new LinkedHashMap<>();
    Presets.beside(diseases.entries().keySet())
        .forEach(name -> all.put(name, read(name, diseases.at(name), places, folder, holidays)));
    diseases
        .entries()
        .forEach((name, section) -> all.put(name, read(name, section, places, folder, holidays)));
    return all;
  }

  private static DiseaseSettings read(
      String name, Section disease, Places usual, Path folder, Predicate<LocalDate> holidays) {
    Places places = PlacesFile.read(disease.at("places"), folder).orElse(usual);

    Optional<Preset> preset = Presets.of(name, disease);
    boolean emergency = preset.map(Preset::emergency).orElse(false);
    Cadence cadence = cadence(disease, preset.map(Preset::weekly).orElse(false));
    boolean zeroGaps =
        disease.at("gaps").choice("missing", "zero").map("zero"::equals).orElse(emergency);
    int window =
        disease.at("history").integer(60, LONGEST_HISTORY).orElse(cadence.isWeekly() ? 574 : 400);
    int maxDelay =
        disease
            .at("max-delay")
            .integer(0, cadence.isWeekly() ? 30 : 90)
            .orElse(EstimatorSettings.usualMaxDelay(cadence));
    Incubation incubation = incubation(disease.at("incubation"));
    var reporting = new ReportingSettings(delay(disease.at("reporting-delay")), holidays);
    // A misspelt key is named before the model complains of what is missing.
    disease
        .expecting(List.of("map", "model"))
        .expecting(COMMUNITY_KEYS)
        .expecting(HistorySettings.CONSTANTS)
        .refuseUnread();

    NaturalHistory history =
        HistorySettings.read(disease, preset.map(Preset::history).orElse(null));
    Section immunity = disease.at("immunity-years");
    if (immunity.isPresent() && history instanceof NaturalHistory.SisHistory) {
      throw immunity.error("is not used by the model sis, which has no immunity");
    }
    double meanSd =
        disease
            .at("generation-interval")
            .at("mean-sd")
            .number(0, history.generationMean() / 2)
            .orElse(0.0);
    return new DiseaseSettings(
        zeroGaps,
        window,
        emergency,
        new EstimatorSettings(
            cadence, history, community(disease, history), meanSd, maxDelay, reporting),
        places,
        incubation);
  }

  private static Cadence cadence(Section disease, boolean usuallyWeekly) {
    Optional<DayOfWeek> start = disease.at("week-start").choice(DayOfWeek.class);
    if (disease.at("period").choice("day", "week").map("week"::equals).orElse(usuallyWeekly)) {
      return Cadence.weekly(start.orElse(DayOfWeek.SUNDAY));
    }
    if (start.isPresent()) {
      throw disease.at("week-start").error("applies only with period: week");
    }
    return Cadence.DAILY;
  }

  private static @Nullable ReportingDelay delay(Section delay) {
    if (!delay.isPresent()) {
      return null;
    }
    delay.allowing("mean", "sd");
    return new ReportingDelay(
        delay.at("mean").number(0.1, 120).orElseThrow(delay.at("mean")::missing),
        delay.at("sd").number(0.1, 120).orElseThrow(delay.at("sd")::missing));
  }

  private static Incubation incubation(Section days) {
    if (!days.isPresent()) {
      return Incubation.NONE;
    }
    days.allowing("mean", "sd");
    return new Incubation(
        days.at("mean").number(0.1, 120).orElseThrow(days.at("mean")::missing),
        days.at("sd").number(0, 120).orElseThrow(days.at("sd")::missing));
  }

  static Optional<Double> immuneShare(Section share, NaturalHistory history) {
    if (share.isPresent() && (history instanceof NaturalHistory.SisHistory || !history.spreads())) {
      throw share.error("is not used by the model " + history.model() + ", which has no immunity");
    }
    return share.number(0, MOST_IMMUNE);
  }

  private static Community community(Section disease, NaturalHistory history) {
    return new Community(
        Double.NaN,
        disease.at("reporting-fraction").number(0.0001, 1).orElse(1.0),
        ratePerDay(disease.at("life-expectancy-years")),
        ratePerDay(disease.at("immunity-years")),
        immuneShare(disease.at("immune-share"), history).orElse(0.0));
  }

  private static double ratePerDay(Section years) {
    return years.number(0.01, 200).map(value -> 1 / (value * DAYS_PER_YEAR)).orElse(0.0);
  }
}
