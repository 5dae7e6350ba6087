package io.epistream.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes Avro in either framing. The value has a version that its subscribers know: the first, or
 * the latest in the registry. What later versions add goes into {@link FieldsHeader}s; where there
 * are no headers, a record that needs them is written in the latest version. Thread-safe.
 */
final class AvroSerializer<T extends SpecificRecordBase> implements Serializer<T> {
  /** Kafka Streams gives a store's serde headers, and does not store them. */
  private static final String STORE_SUFFIX = "-changelog";

  /** Kept for its buffer, without which each number takes the stream's lock. */
  private static final ThreadLocal<BinaryEncoder> ENCODER = new ThreadLocal<>();

  private final List<Schema> versions;
  private final List<FieldsHeader> fieldsHeaders;
  private final List<byte[]> frames;
  private final List<SpecificDatumWriter<T>> writers;
  private final @Nullable SchemaRegistry registry;

  /**
   * Makes a serializer.
   *
   * @param versions oldest first; the last is that of the generated class
   * @param registry null for single-object encoding
   */
  AvroSerializer(List<Schema> versions, SpecificData model, @Nullable SchemaRegistry registry) {
    this.versions = versions;
    this.registry = registry;
    fieldsHeaders = FieldsHeader.of(versions, model);
    frames = versions.stream().map(AvroSerializer::singleObjectFrame).toList();
    writers = versions.stream().map(one -> new SpecificDatumWriter<T>(one, model)).toList();
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T record) {
    return serialize(topic, null, record);
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable Headers headers, @Nullable T record) {
    if (record == null) {
      return null;
    }
    FieldDefaults.fill(record);
    Subjects.Entry entry = registry == null ? null : registry.entry(topic, versions).orElse(null);
    int version = entry == null ? 0 : entry.version();
    if (headers == null || (topic != null && topic.endsWith(STORE_SUFFIX))) {
      return isWholeIn(version, record) ? value(entry, version, record) : whole(entry, record);
    }
    byte[] value = value(entry, version, record);
    for (FieldsHeader header : fieldsHeaders) {
      if (header.addsTo(version)) {
        header.write(record, value, headers);
      }
    }
    return value;
  }

  private boolean isWholeIn(int version, T record) {
    for (FieldsHeader header : fieldsHeaders) {
      if (header.addsTo(version) && header.isNeededBy(record)) {
        return false;
      }
    }
    return true;
  }

  private byte[] whole(Subjects.@Nullable Entry entry, T record) {
    if (entry != null) {
      throw Subjects.unregistered(entry.subject(), record.getSchema()).unavailable();
    }
    return value(null, versions.size() - 1, record);
  }

  private byte[] value(Subjects.@Nullable Entry entry, int version, T record) {
    byte[] frame =
        entry == null
            ? frames.get(version)
            : ByteBuffer.allocate(AvroReader.CONFLUENT_FRAME).putInt(1, entry.id()).array();
    return encode(frame, writers.get(version), record);
  }

  static byte[] singleObjectFrame(Schema schema) {
    return ByteBuffer.allocate(AvroReader.SINGLE_OBJECT_FRAME)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 0xC3)
        .put((byte) 1)
        .putLong(SchemaNormalization.parsingFingerprint64(schema))
        .array();
  }

  static <R> byte[] encode(byte[] frame, DatumWriter<R> writer, R record) {
    var bytes = new ByteArrayOutputStream(128);
    bytes.writeBytes(frame);
    try {
      BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, ENCODER.get());
      ENCODER.set(encoder);
      writer.write(record, encoder);
      encoder.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
