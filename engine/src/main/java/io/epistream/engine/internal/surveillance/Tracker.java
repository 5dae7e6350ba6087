package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.ids.IdBudget;
import io.epistream.engine.internal.settings.LocationProfile;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.internal.settings.SettingsException;

/**
 * Follows one disease in one location. Its closed results and alerts are a pure function of the
 * settings and of its inputs: notifications or its children's reports, and the {@link ClockEvent}s
 * that it reports. It never reads the wall clock. A failure of its own goes to the listener, and
 * stops nothing.
 */
public abstract sealed class Tracker permits LocationTracker, ParentTracker {
  final LocationProfile profile;
  final ReportDays days;

  Tracker(
      LocationProfile profile,
      SurveillanceStore store,
      SurveillanceListener listener,
      IdBudget budget) {
    this.profile = profile;
    days = new ReportDays(profile, store, listener, budget);
  }

  /** Whether anything is stored of the location. */
  public boolean isFollowed() {
    return days.open.day() != null;
  }

  /** Refuses stored counts whose periods are not those of the settings. */
  public void checkCadence() {
    OpenDay day = days.open.day();
    if (day != null && !day.cadence().equals(profile.window().cadence())) {
      throw new SettingsException(
          "diseases.%s: its period or week-start is not what its stored counts were made with; set it back, or use a new disease name or topic-prefix"
              .formatted(profile.disease()));
    }
  }

  /** Frees the memory that the tracker shares with others, when it is no longer used. */
  public void release() {
    days.open.ids.release();
  }

  /** Whether an input has come since the last result. */
  public abstract boolean isUnpublished();

  /** Whether those inputs might fire an alert, so that the provisional result should not wait. */
  public abstract boolean isUrgent();

  /** Whether totals of past report days have come again, as when a file is sent twice. */
  public abstract boolean isRestating();

  /** Whether the wall clock should be asked now, without waiting for silence. */
  public abstract boolean isDue();

  /** Publishes the open day's provisional results. */
  public abstract void publishProvisional();

  /** Acts on what the wall clock decided, now or when the event was recorded. */
  public abstract void apply(ClockEvent event);

  /** Brings the stored state into line with the hierarchy of the settings, if it has changed. */
  public abstract void adoptHierarchy();

  /** Resolves the alerts whose rules, or whose disease, the settings no longer have. */
  public void resolveUnwatched() {
    days.attempt(
        () -> {
          OpenDay day = days.open.day();
          if (day != null) {
            days.results.resolveUnwatched(day.clock());
          }
        });
  }
}
