package io.epistream.engine.internal.inputs;

import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A valid event on its way to its location's task, with its place in the notifications topic.
 *
 * @param exportEnd the last report day of the export that it begins; null if it begins none
 */
public record AcceptedEvent(
    Notification event, int partition, long offset, @Nullable LocalDate exportEnd)
    implements TrackerInput {
  /**
   * Version 2 added the denominator, the reported share and whether the date is imputed; 3, the end
   * of an export.
   */
  private static final int VERSION = 3;

  @Override
  public String key() {
    return Keys.location(event.getDisease(), event.getLocation());
  }

  @Override
  public byte[] toBytes() {
    LocalDate reported = event.getReportDate();
    var out = new StateWriter(VERSION).putString(event.getDisease()).putString(event.getLocation());
    out.putLong(event.getDate().toEpochDay())
        .putString(Objects.requireNonNullElse(event.getStrain(), ""));
    out.putBoolean(reported != null);
    if (reported != null) {
      out.putLong(reported.toEpochDay());
    }
    out.putLong(event.getCount()).putString(event.getKind()).putBoolean(event.getImported());
    out.putString(Objects.requireNonNullElse(event.getId(), "")).putInt(partition).putLong(offset);
    Long denominator = event.getDenominator();
    Double share = event.getReportedShare();
    out.putBoolean(event.getDateImputed()).putBoolean(denominator != null);
    if (denominator != null) {
      out.putLong(denominator);
    }
    out.putBoolean(share != null);
    if (share != null) {
      out.putDouble(share);
    }
    out.putBoolean(exportEnd != null);
    return (exportEnd == null ? out : out.putDate(exportEnd)).toBytes();
  }

  static AcceptedEvent fromBytes(byte[] bytes) {
    var in = new StateReader(bytes, VERSION);
    var event = new Notification();
    event.setDisease(in.getString());
    event.setLocation(in.getString());
    event.setDate(LocalDate.ofEpochDay(in.getLong()));
    event.setStrain(orNull(in.getString()));
    event.setReportDate(in.getBoolean() ? LocalDate.ofEpochDay(in.getLong()) : null);
    event.setCount(in.getLong());
    event.setKind(in.getString());
    event.setImported(in.getBoolean());
    event.setId(orNull(in.getString()));
    int partition = in.getInt();
    long offset = in.getLong();
    if (in.version() > 1) {
      event.setDateImputed(in.getBoolean());
      event.setDenominator(in.getBoolean() ? in.getLong() : null);
      event.setReportedShare(in.getBoolean() ? in.getDouble() : null);
    }
    return new AcceptedEvent(
        event, partition, offset, in.version() > 2 && in.getBoolean() ? in.getDate() : null);
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
