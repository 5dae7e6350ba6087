package io.epistream.engine.internal.inputs;

import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/** What travels to a location's task, on the topic that is keyed by location. */
public sealed interface TrackerInput permits AcceptedEvent, ChildReport, ParentRequest {
  /** Returns the key of the location that it is for. */
  String key();

  byte[] toBytes();

  static Serde<TrackerInput> serde() {
    return Serdes.serdeFrom(
        (topic, input) -> input.toBytes(),
        (topic, bytes) -> {
          int version = Byte.toUnsignedInt(bytes[0]);
          if (version < ChildReport.FIRST_VERSION) {
            return AcceptedEvent.fromBytes(bytes);
          }
          return version < ParentRequest.FIRST_VERSION
              ? ChildReport.fromBytes(bytes)
              : ParentRequest.fromBytes(bytes);
        });
  }
}
