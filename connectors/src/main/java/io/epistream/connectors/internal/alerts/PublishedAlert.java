package io.epistream.connectors.internal.alerts;

import io.epistream.schemas.Alert;
import io.epistream.schemas.Keys;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An alert and the time at which it reached its topic.
 *
 * @param stillFiringAsOf for an episode that is announced late, the report day that confirms it
 * @param repeatAt its offset, if an earlier record may have had the same id and state; else -1
 */
record PublishedAlert(
    Alert alert, Instant published, @Nullable LocalDate stillFiringAsOf, long repeatAt) {
  PublishedAlert(Alert alert, Instant published) {
    this(alert, published, null, -1);
  }

  boolean isFiring() {
    return alert.getState().equals("firing");
  }

  /** Returns the series and rule, whose alerts must arrive in order. */
  String subject() {
    return series() + "/" + alert.getRule();
  }

  String series() {
    return Keys.series(alert.getDisease(), alert.getLocation(), alert.getStrain());
  }

  /** Returns what is the same in every attempt, and differs from that of any other change. */
  String idempotencyKey() {
    String identity = alert.getId() + "/" + alert.getState() + (repeatAt < 0 ? "" : "/" + repeatAt);
    return UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
