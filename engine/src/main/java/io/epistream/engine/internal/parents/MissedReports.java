package io.epistream.engine.internal.parents;

import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.state.StateWriter;
import java.util.List;

/**
 * Remembers the places whose reports nothing took, because this instance's settings did not have
 * them as parents. An instance that does then makes them again from their leaves.
 */
public final class MissedReports {
  /** No disease has an empty name, so no location's key starts with this. */
  private static final String PREFIX = "/missed";

  private static final int VERSION = 1;

  private MissedReports() {}

  public static void note(SurveillanceStore store, String parent) {
    if (store.get(Slot.HIERARCHY, key(parent)) == null) {
      store.put(Slot.HIERARCHY, key(parent), new StateWriter(VERSION).toBytes());
    }
  }

  /** Returns whether a parent has missed any, and forgets it. */
  public static boolean take(SurveillanceStore store, String parent) {
    boolean missed = store.get(Slot.HIERARCHY, key(parent)) != null;
    if (missed) {
      store.put(Slot.HIERARCHY, key(parent), null);
    }
    return missed;
  }

  /** Returns the keys of all such parents. */
  public static List<String> parents(SurveillanceStore store) {
    return store.keysUnder(Slot.HIERARCHY, PREFIX).stream()
        .map(key -> key.substring(PREFIX.length() + 1))
        .toList();
  }

  private static String key(String parent) {
    return PREFIX + "/" + parent;
  }
}
