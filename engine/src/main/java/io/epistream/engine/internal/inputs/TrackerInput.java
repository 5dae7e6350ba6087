package io.epistream.engine.internal.inputs;

import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/** What travels to a location's task, on the topic that is keyed by location. */
public sealed interface TrackerInput permits AcceptedEvent, ChildReport {
  byte[] toBytes();

  static Serde<TrackerInput> serde() {
    return Serdes.serdeFrom(
        (topic, input) -> input.toBytes(),
        (topic, bytes) ->
            Byte.toUnsignedInt(bytes[0]) < ChildReport.FIRST_VERSION
                ? AcceptedEvent.fromBytes(bytes)
                : ChildReport.fromBytes(bytes));
  }
}
