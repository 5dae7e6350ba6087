package io.epistream.engine.internal.settings;

import io.epistream.models.internal.observation.ReportingSettings;
import io.epistream.schemas.internal.Names;
import io.epistream.schemas.internal.settings.Section;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one place.
 *
 * @param population NaN if unknown
 * @param scenario the path of its spraying scenario, resolved against the settings file
 * @param holidays its own, besides those of all places
 * @param immuneShares by disease, the share of its people who are immune at the start
 */
public record LocationSettings(
    double population,
    @Nullable Path scenario,
    Predicate<LocalDate> holidays,
    Map<String, Double> immuneShares) {
  static final LocationSettings UNKNOWN =
      new LocationSettings(Double.NaN, null, ReportingSettings.NO_HOLIDAYS, Map.of());

  LocationSettings withPopulation(double people) {
    return new LocationSettings(people, scenario, holidays, immuneShares);
  }

  /** Returns these settings, with a parent's holidays and immune shares where they have none. */
  LocationSettings within(LocationSettings parent) {
    Map<String, Double> shares = new HashMap<>(parent.immuneShares);
    shares.putAll(immuneShares);
    return new LocationSettings(
        population,
        scenario,
        holidays.equals(ReportingSettings.NO_HOLIDAYS) ? parent.holidays : holidays,
        shares);
  }

  static Map<String, LocationSettings> readAll(
      Section locations, Path folder, Map<String, DiseaseSettings> diseases) {
    Map<String, LocationSettings> all = new HashMap<>();
    locations
        .entries()
        .forEach((name, section) -> all.put(Names.tidy(name), read(section, folder, diseases)));
    return all;
  }

  private static LocationSettings read(
      Section location, Path folder, Map<String, DiseaseSettings> diseases) {
    var settings =
        new LocationSettings(
            location.at("population").number(1, 2e10).orElse(Double.NaN),
            location.at("scenario").text().map(folder::resolve).orElse(null),
            HolidayCalendar.read(location.at("holidays")),
            immuneShares(location.at("immune-share"), diseases));
    location.refuseUnread();
    return settings;
  }

  private static Map<String, Double> immuneShares(
      Section byDisease, Map<String, DiseaseSettings> diseases) {
    if (byDisease.isSingleValue()) {
      throw byDisease.error("must name each disease, as in {measles: 0.9}");
    }
    Map<String, Double> shares = new HashMap<>();
    byDisease
        .entries()
        .forEach(
            (name, share) -> {
              DiseaseSettings disease = diseases.get(name);
              if (disease == null) {
                throw share.error("there is no disease named " + name);
              }
              shares.put(
                  name,
                  DiseaseSettings.immuneShare(share, disease.naturalHistory())
                      .orElseThrow(share::missing));
            });
    return shares;
  }
}
