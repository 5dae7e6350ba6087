package io.epistream.engine.internal.counting;

import io.epistream.engine.internal.settings.Places;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.List;

/**
 * Notifications of kind {@code loaded}, which say that a location's report days before a date have
 * all been sent. A parent then need not wait for the wall clock to learn that a child is silent.
 */
public final class Watermarks {
  static final String KIND = "loaded";

  private Watermarks() {}

  /** Returns one for each leaf of a disease's hierarchy, to follow a load of the whole country. */
  public static List<Notification> after(
      Settings settings, String disease, LocalDate lastReportDay) {
    Places places = settings.places(disease);
    return places.all().keySet().stream()
        .filter(location -> !places.isParent(location))
        .map(
            leaf ->
                Notification.newBuilder()
                    .setDisease(disease)
                    .setLocation(leaf)
                    .setDate(lastReportDay)
                    .setKind(KIND)
                    .setCount(0)
                    .build())
        .toList();
  }

  public static boolean isWatermark(Notification event) {
    return event.getKind().equals(KIND);
  }
}
