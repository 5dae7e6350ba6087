package io.epistream.streams.internal.surveillance;

import io.epistream.engine.internal.counting.Fault;
import io.epistream.schemas.Rejection;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Makes the record of a notification that is not counted. */
final class Rejections {
  /** Keeps key and value together under a broker's default limit, even as base64. */
  private static final int MAX_BYTES = 256 << 10;

  /** Where a notification lies, and its bytes. */
  record Origin(
      String topic, int partition, long offset, byte @Nullable [] key, byte @Nullable [] value) {}

  private Rejections() {}

  static Rejection of(Fault fault, Origin origin, long nowMillis) {
    var rejection = new Rejection();
    rejection.setReason(fault.reason());
    rejection.setMessage(fault.message());
    rejection.setTopic(origin.topic());
    rejection.setPartition(origin.partition());
    rejection.setOffset(origin.offset());
    rejection.setRejectedAt(Instant.ofEpochMilli(nowMillis));
    rejection.setKey(head(origin.key()));
    rejection.setValue(head(origin.value()));
    rejection.setTruncated(isLong(origin.key()) || isLong(origin.value()));
    return rejection;
  }

  private static @Nullable ByteBuffer head(byte @Nullable [] bytes) {
    return bytes == null ? null : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, MAX_BYTES));
  }

  private static boolean isLong(byte @Nullable [] bytes) {
    return bytes != null && bytes.length > MAX_BYTES;
  }
}
