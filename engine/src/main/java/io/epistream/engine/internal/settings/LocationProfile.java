package io.epistream.engine.internal.settings;

import io.epistream.models.internal.detection.AlertDetector;
import io.epistream.models.internal.estimation.Estimator;
import io.epistream.models.internal.estimation.EstimatorSettings;
import io.epistream.models.internal.ledger.Window;
import io.epistream.schemas.Keys;
import io.epistream.schemas.internal.messages.Language;

/** How the settings say that one disease is followed in one location. */
public record LocationProfile(
    String disease,
    String location,
    Window window,
    EstimatorSettings model,
    Estimator estimator,
    AlertDetector detector,
    Places places,
    Language language) {
  public String key() {
    return Keys.location(disease, location);
  }
}
