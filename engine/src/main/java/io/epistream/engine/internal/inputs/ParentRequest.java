package io.epistream.engine.internal.inputs;

import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import io.epistream.schemas.Keys;

/** A parent's request that one of its leaves send all its counts. */
public record ParentRequest(String disease, String parent, String child) implements TrackerInput {
  /** Versions from here on are of this record; those below are of events and children's reports. */
  static final int FIRST_VERSION = 192;

  static ParentRequest fromBytes(byte[] bytes) {
    var in = new StateReader(bytes, FIRST_VERSION);
    return new ParentRequest(in.getString(), in.getString(), in.getString());
  }

  @Override
  public byte[] toBytes() {
    return new StateWriter(FIRST_VERSION)
        .putString(disease)
        .putString(parent)
        .putString(child)
        .toBytes();
  }

  /** Returns the key of the child. */
  @Override
  public String key() {
    return Keys.location(disease, child);
  }
}
