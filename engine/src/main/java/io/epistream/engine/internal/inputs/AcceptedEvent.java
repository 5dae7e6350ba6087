package io.epistream.engine.internal.inputs;

import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A valid event on its way to its location's task, with its place in the notifications topic. */
public record AcceptedEvent(Notification event, int partition, long offset)
    implements TrackerInput {
  /** Version 2 added the denominator, the reported share and whether the date is imputed. */
  private static final int VERSION = 2;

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
    return out.toBytes();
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
    var accepted = new AcceptedEvent(event, in.getInt(), in.getLong());
    if (in.version() > 1) {
      event.setDateImputed(in.getBoolean());
      event.setDenominator(in.getBoolean() ? in.getLong() : null);
      event.setReportedShare(in.getBoolean() ? in.getDouble() : null);
    }
    return accepted;
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
