package io.epistream.connectors.internal.files;

import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives the {@link ExportHeader} of each notification of a batch, as they are sent in order. */
public final class ExportEnds {
  /** By the key of each location that has yet to send its first event. */
  private final Map<String, LocalDate> ends = new HashMap<>();

  ExportEnds(List<Iterable<Notification>> byLocation) {
    for (Iterable<Notification> events : byLocation) {
      Notification first = null;
      for (Notification event : events) {
        first = first == null ? event : first;
        if (reportDay(event).isAfter(reportDay(first))) {
          ends.merge(key(first), reportDay(event), (a, b) -> a.isAfter(b) ? a : b);
        }
      }
    }
  }

  /**
   * Returns the location's last report day, if this is its first event and is of an earlier one.
   */
  public @Nullable LocalDate take(Notification event) {
    return ends.isEmpty() ? null : ends.remove(key(event));
  }

  private static LocalDate reportDay(Notification event) {
    return Objects.requireNonNullElse(event.getReportDate(), event.getDate());
  }

  private static String key(Notification event) {
    return Keys.location(event.getDisease(), event.getLocation());
  }
}
