package io.epistream.engine.internal.inputs;

import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import io.epistream.schemas.Keys;

/**
 * A child's report day on its way to one of the places above it.
 *
 * @param fingerprint of the parent's leaves, as the child's settings have them
 * @param day a {@code ChildDay}, packed
 */
public record ChildReport(String disease, String parent, long fingerprint, String child, byte[] day)
    implements TrackerInput {
  /** Versions from here on are of this record; those below, on the same topic, are of events. */
  static final int FIRST_VERSION = 128;

  static ChildReport fromBytes(byte[] bytes) {
    var in = new StateReader(bytes, FIRST_VERSION);
    return new ChildReport(
        in.getString(), in.getString(), in.getLong(), in.getString(), in.getBytes());
  }

  @Override
  public byte[] toBytes() {
    return new StateWriter(FIRST_VERSION)
        .putString(disease)
        .putString(parent)
        .putLong(fingerprint)
        .putString(child)
        .putBytes(day)
        .toBytes();
  }

  /** Returns the key of the parent. */
  @Override
  public String key() {
    return Keys.location(disease, parent);
  }
}
