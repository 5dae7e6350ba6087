package io.epistream.engine.internal.counting;

import io.epistream.engine.internal.ids.IdBudget;
import io.epistream.engine.internal.ids.IdIndex;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.ledger.DayUpdates;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.models.internal.ledger.Window;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one location's open day so that an event costs the same however much the day restates. Only
 * the latest few updates are written again with each commit. Earlier ones lie in numbered segments,
 * which are read when a result is due.
 */
public final class OpenDayStore {
  /**
   * Version 2 added the segments, the receipt, the last block of ids and the day's count of events.
   * Version 3 added the end of an export, and the order of a total and a running total.
   */
  private static final int VERSION = 3;

  /** Version 2 added that order. */
  private static final int SEGMENT_VERSION = 2;

  /** About 200 bytes: enough for the usual delays of an ordinary day, and quick to write. */
  private static final int MAX_INLINE_UPDATES = 24;

  /** Its last block is stored with the open day, so read the day first and save it after. */
  public final IdIndex ids;

  private final SurveillanceStore store;
  private final String key;
  private final Supplier<byte[]> bytes = this::toBytes;
  private boolean loaded;
  private @Nullable OpenDay day;
  private int segments;
  private Receipt receipt = Receipt.NONE;

  public OpenDayStore(SurveillanceStore store, String key, IdBudget budget) {
    ids = new IdIndex(store, key, budget);
    this.store = store;
    this.key = key;
  }

  /** Returns null before the location's first event. */
  public @Nullable OpenDay day() {
    load();
    return day;
  }

  /** Returns the receipt of the location's last notification. */
  public Receipt receipt() {
    load();
    return receipt;
  }

  public void save(OpenDay changed) {
    save(changed, receipt);
  }

  public void save(OpenDay changed, Receipt last) {
    day = changed;
    receipt = last;
    if (!changed.hasEvents()) {
      dropSegments();
    } else if (changed.updates().size() > MAX_INLINE_UPDATES) {
      addSegment(changed.takeUpdates());
    }
    store.putOpenDay(key, bytes);
  }

  /** Returns the net effect of all the day's events, and leaves at most one segment. */
  public DayUpdates allUpdates(OpenDay open, Window window) {
    var all = new DayUpdates();
    for (int i = 0; i < segments; i++) {
      byte[] segment = Objects.requireNonNull(store.get(Slot.SEGMENT, segmentKey(i)));
      all.append(DayUpdates.read(new StateReader(segment, SEGMENT_VERSION)));
      all.trimTo(open.firstPeriod(window));
    }
    if (segments > 1) {
      dropSegments();
      addSegment(all);
      save(open);
    }
    all.append(open.updates());
    return all;
  }

  public void delete() {
    dropSegments();
    store.put(Slot.OPEN_DAY, key, null);
    loaded = true;
    day = null;
    receipt = Receipt.NONE;
  }

  private byte[] toBytes() {
    StateWriter out = Objects.requireNonNull(day).write(new StateWriter(VERSION)).putInt(segments);
    out.putInt(receipt.partition()).putLong(receipt.offset()).putLong(receipt.atMillis());
    ids.write(out);
    return out.toBytes();
  }

  private void load() {
    if (loaded) {
      return;
    }
    byte[] stored = store.get(Slot.OPEN_DAY, key);
    if (stored != null) {
      var in = new StateReader(stored, VERSION);
      day = OpenDay.read(in);
      if (in.version() > 1) {
        segments = in.getInt();
        receipt = new Receipt(in.getInt(), in.getLong(), in.getLong());
        ids.read(in);
      } else {
        ids.mayBeNamedThrough(day.latestPeriod());
      }
    }
    loaded = true;
  }

  private void addSegment(DayUpdates updates) {
    byte[] bytes = updates.write(new StateWriter(SEGMENT_VERSION)).toBytes();
    store.put(Slot.SEGMENT, segmentKey(segments++), bytes);
  }

  private void dropSegments() {
    while (segments > 0) {
      store.put(Slot.SEGMENT, segmentKey(--segments), null);
    }
  }

  private String segmentKey(int number) {
    return key + "/segment/" + number;
  }
}
