package io.epistream.schemas;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.epistream.schemas.internal.RecordJsonModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Records as ordinary JSON: every field present, null for an unknown value, ISO dates, bytes in
 * base64, and none of Avro's union wrappers.
 */
public final class PlainJson {
  /** The bytes are in memory already, and no text or name is too long to have been written. */
  private static final StreamReadConstraints ANY_LENGTH =
      StreamReadConstraints.builder()
          .maxStringLength(Integer.MAX_VALUE)
          .maxNameLength(Integer.MAX_VALUE)
          .build();

  private static final ObjectMapper MAPPER =
      JsonMapper.builder(JsonFactory.builder().streamReadConstraints(ANY_LENGTH).build())
          .addModule(new RecordJsonModule())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
          .build();

  private PlainJson() {}

  /** Returns a record as one line of UTF-8. */
  public static byte[] write(SpecificRecordBase record) {
    FieldDefaults.fill(record);
    return bytes(record);
  }

  static byte[] bytes(IndexedRecord record) {
    try {
      return MAPPER.writeValueAsBytes(record);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a record, or any value of one, into a larger document. */
  public static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    MAPPER.writeValue(json, value);
  }

  /**
   * Reads one JSON object.
   *
   * @throws UnreadableRecordException if it is no JSON, or no record of this type
   */
  public static <T extends SpecificRecordBase> T read(byte[] bytes, Class<T> type) {
    return read(parse(bytes), type);
  }

  static JsonNode parse(byte[] bytes) {
    try {
      return MAPPER.readTree(bytes);
    } catch (JsonProcessingException e) {
      // Jackson's own message quotes the input, which may be personal data.
      var place = e.getLocation();
      throw new UnreadableRecordException(
          "the record is neither Avro nor one valid JSON object with each field once"
              + (place == null ? "" : " (at column " + place.getColumnNr() + ")"));
    } catch (IOException e) {
      throw new UnreadableRecordException("the record is neither Avro nor text in UTF-8");
    }
  }

  /**
   * Reads one parsed JSON object.
   *
   * @throws UnreadableRecordException if it is no record of this type
   */
  public static <T extends SpecificRecordBase> T read(JsonNode json, Class<T> type) {
    return JsonBinder.bind(json, type);
  }
}
