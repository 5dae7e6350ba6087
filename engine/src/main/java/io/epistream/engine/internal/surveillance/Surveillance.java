package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.counting.OpenDayStore;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.ids.IdBudget;
import io.epistream.engine.internal.settings.DiseaseSettings;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.settings.LocationSettings;
import io.epistream.engine.internal.settings.Places;
import io.epistream.engine.internal.settings.RuleSettings;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.compartments.NaturalHistory;
import io.epistream.models.internal.detection.AlertDetector;
import io.epistream.models.internal.estimation.Estimator;
import io.epistream.models.internal.estimation.EstimatorSettings;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.models.internal.ledger.Window;
import io.epistream.models.internal.series.Cadence;
import io.epistream.schemas.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Surveillance under one set of settings, for the topology or for a replay. Thread-safe. */
public final class Surveillance {
  private record ModelKey(String disease, LocationSettings location) {}

  private record Model(EstimatorSettings settings, Estimator estimator) {}

  private final Settings settings;
  private final RuleSettings rules;
  private final Validator validator;
  private final IdBudget idBudget;

  /** Locations that the settings do not name share one model, so this is as small as they are. */
  private final Map<ModelKey, Model> models = new ConcurrentHashMap<>();

  public Surveillance(Settings settings) {
    this(settings, IdBudget.ofHeap());
  }

  Surveillance(Settings settings, IdBudget idBudget) {
    this.idBudget = idBudget;
    this.settings = settings;
    rules = settings.rules();
    validator = new Validator(settings);
  }

  public Settings settings() {
    return settings;
  }

  public Validator validator() {
    return validator;
  }

  /**
   * Returns the tracker of a place that is no parent. If the settings do not know the disease, it
   * has no rules, and is good only for ending what is stored.
   */
  public LocationTracker tracker(
      String name, String location, SurveillanceStore state, SurveillanceListener results) {
    LocationProfile profile =
        settings.disease(name).isPresent()
            ? profile(name, location)
            : removed(name, location, state);
    return new LocationTracker(profile, state, results, idBudget);
  }

  /** Returns the tracker of a parent in a disease's hierarchy. */
  public ParentTracker parentTracker(
      String name, String location, SurveillanceStore state, SurveillanceListener results) {
    return new ParentTracker(profile(name, location), state, results);
  }

  private LocationProfile profile(String name, String location) {
    DiseaseSettings disease = Objects.requireNonNull(settings.diseases().get(name));
    LocationSettings place = settings.location(name, location);
    Model model =
        models.computeIfAbsent(
            new ModelKey(name, place),
            key -> {
              EstimatorSettings chosen = disease.estimator(name, place);
              return new Model(chosen, new Estimator(chosen));
            });
    // A town must hold all that a parent has of it, or it could not take its counts back.
    int periods = Math.max(disease.history(), model.estimator().leastPeriods());
    List<String> places = new ArrayList<>(disease.places().ancestors(location));
    places.add(location);
    for (String one : places) {
      periods =
          Math.max(
              periods,
              rules.historyDays(name, one, disease.cadence()) / disease.cadence().days() + 1);
    }
    var window = new Window(disease.cadence(), periods, disease.zeroGaps());
    var detector =
        new AlertDetector(rules.rulesFor(name, location), place.population(), disease.zeroGaps());
    return new LocationProfile(
        name,
        location,
        window,
        model.settings(),
        model.estimator(),
        detector,
        disease.places(),
        rules.language());
  }

  private LocationProfile removed(String name, String location, SurveillanceStore state) {
    OpenDay day = new OpenDayStore(state, Keys.location(name, location), new IdBudget(0)).day();
    Cadence cadence = day == null ? Cadence.DAILY : day.cadence();
    var model = EstimatorSettings.of(cadence, new NaturalHistory.NoSpread(), Community.UNKNOWN);
    return new LocationProfile(
        name,
        location,
        new Window(cadence, DiseaseSettings.LONGEST_HISTORY, false),
        model,
        new Estimator(model),
        new AlertDetector(List.of(), Double.NaN, false),
        Places.NONE,
        rules.language());
  }
}
