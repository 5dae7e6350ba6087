package io.epistream.schemas;

import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Recognises each record's format, by its headers or else its first bytes. Thread-safe. */
final class AnyFormatDeserializer<T extends SpecificRecordBase> implements Deserializer<T> {
  private final Class<T> type;
  private final AvroReader<T> avro;
  private final List<FieldsHeader> fieldsHeaders;
  private final @Nullable SchemaRegistry registry;

  AnyFormatDeserializer(Class<T> type, List<Schema> versions, @Nullable SchemaRegistry registry) {
    this.type = type;
    this.avro = new AvroReader<>(type, versions);
    this.fieldsHeaders = FieldsHeader.of(versions, SpecificData.getForClass(type));
    this.registry = registry;
  }

  @Override
  public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
    if (bytes == null) {
      return null;
    }
    if (AvroReader.isSingleObject(bytes)) {
      return avro.readSingleObject(bytes);
    }
    if (!AvroReader.isConfluent(bytes)) {
      return PlainJson.read(bytes, type);
    }
    if (registry == null) {
      throw new UnreadableRecordException(
          "the record has the Confluent framing, and no schema-registry is set");
    }
    return avro.readConfluent(bytes, registry);
  }

  @Override
  public @Nullable T deserialize(String topic, @Nullable Headers headers, byte @Nullable [] bytes) {
    if (headers == null || bytes == null) {
      return deserialize(topic, bytes);
    }
    T record = value(topic, headers, bytes);
    if (record != null) {
      for (FieldsHeader header : fieldsHeaders) {
        header.read(record, bytes, headers);
      }
    }
    return record;
  }

  private @Nullable T value(String topic, Headers headers, byte[] bytes) {
    Optional<SchemaId> id = SchemaId.in(headers);
    if (id.isEmpty()) {
      return deserialize(topic, bytes);
    }
    if (registry != null) {
      return avro.readRegistered(id.get(), bytes, 0, registry);
    }
    try {
      // The value of a JSON Schema needs no registry.
      return deserialize(topic, bytes);
    } catch (UnreadableRecordException e) {
      throw new UnreadableRecordException(
          "the record names its schema in a header, and no schema-registry is set; without it, "
              + e.getMessage());
    }
  }
}
