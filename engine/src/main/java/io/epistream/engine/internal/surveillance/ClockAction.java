package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.UnreadableRecordException;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a {@link ClockEvent} records. Its schema describes each. */
public enum ClockAction {
  CLOSE,
  HOLD,
  PROVISIONAL,
  SILENCE,
  EXPIRE,
  ORDER,
  LATE,
  SKIP,
  FORGET,
  DROP;

  public static ClockAction of(ClockEvent event) {
    try {
      return valueOf(event.getAction().toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new UnreadableRecordException(
          "the clock topic holds an action that this release does not know; upgrade Epistream");
    }
  }

  /** Returns the record of this action, taken after a notification. */
  public ClockEvent after(Receipt last, String disease, String location, @Nullable LocalDate day) {
    var event = new ClockEvent();
    event.setDisease(disease);
    event.setLocation(location);
    event.setAction(name().toLowerCase(Locale.ROOT));
    event.setDay(day);
    if (last.isLogged()) {
      event.setPartition(last.partition());
      event.setOffset(last.offset());
    }
    return event;
  }
}
