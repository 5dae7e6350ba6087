package io.epistream.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import io.epistream.schemas.internal.Names;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** Fills a generated class from parsed JSON, and names the field that does not fit. */
final class JsonBinder {
  private static final ClassValue<Schema> SCHEMAS =
      new ClassValue<>() {
        @Override
        protected Schema computeValue(Class<?> type) {
          return SpecificData.get().getSchema(type);
        }
      };

  static {
    TrustedRecords.list();
  }

  private JsonBinder() {}

  static <T> T bind(JsonNode json, Class<T> type) {
    if (!json.isObject()) {
      throw new UnreadableRecordException("the record must be one JSON object");
    }
    if (type == Notification.class) {
      FieldSpelling.check(json, Notification.getClassSchema());
    }
    return type.cast(record(json, SCHEMAS.get(type)));
  }

  private static IndexedRecord record(JsonNode json, Schema schema) {
    var record = (IndexedRecord) SpecificData.get().newRecord(null, schema);
    for (Schema.Field field : schema.getFields()) {
      bindField(json, field, record);
    }
    return record;
  }

  /** Sets one field of a record from the key of its name, or else to its default. */
  static void bindField(JsonNode json, Schema.Field field, IndexedRecord record) {
    JsonNode node = json.path(field.name());
    // Null is how NaN is written, so for a double it is a value, and no call for the default.
    boolean isDouble = field.schema().getType() == Schema.Type.DOUBLE;
    if (!node.isMissingNode() && (isDouble || !node.isNull())) {
      record.put(field.pos(), value(node, field.schema(), field.name()));
    } else if (!field.hasDefaultValue() && !(node.isNull() && field.schema().isNullable())) {
      throw new UnreadableRecordException("the field " + field.name() + " is missing");
    } else if (!field.schema().isNullable()) {
      if (node.isNull() && field.schema().getType() == Schema.Type.LONG) {
        // An unknown count must not turn into the default of one case.
        throw wrong(field.name(), "a whole number, not null");
      }
      Object fallback = SpecificData.get().getDefaultValue(field);
      record.put(field.pos(), SpecificData.get().deepCopy(field.schema(), fallback));
    }
  }

  private static @Nullable Object value(JsonNode node, Schema schema, String field) {
    if (schema.getLogicalType() != null) {
      return time(node, schema, field);
    }
    return switch (schema.getType()) {
      case UNION -> node.isNull() ? null : value(node, FieldTypes.nonNull(schema), field);
      case STRING ->
          Names.wellFormed(
              expect(node, node.isTextual() || node.isIntegralNumber(), field, "text").asText());
      case BOOLEAN -> expect(node, node.isBoolean(), field, "true or false").booleanValue();
      case INT ->
          expect(node, isWhole(node) && node.canConvertToInt(), field, "a whole number").intValue();
      case LONG -> expect(node, isWhole(node), field, "a whole number").longValue();
      case DOUBLE ->
          expect(node, node.isNumber() || node.isNull(), field, "a number").asDouble(Double.NaN);
      case BYTES -> bytes(expect(node, node.isTextual(), field, "base64"), field);
      case RECORD -> record(expect(node, node.isObject(), field, "an object"), schema);
      case ARRAY -> list(expect(node, node.isArray(), field, "a list"), schema, field);
      case MAP -> map(expect(node, node.isObject(), field, "an object"), schema, field);
      default -> throw new IllegalArgumentException("no plain JSON form for " + schema.getType());
    };
  }

  private static boolean isWhole(JsonNode node) {
    return node.canConvertToExactIntegral() && node.canConvertToLong();
  }

  private static Object time(JsonNode node, Schema schema, String field) {
    boolean isDate = schema.getType() == Schema.Type.INT;
    try {
      // Avro holds a date as an int of days, and an instant as a long of milliseconds.
      if (!isDate) {
        return Instant.ofEpochMilli(Instant.parse(node.asText()).toEpochMilli());
      }
      int day = Math.toIntExact(LocalDate.parse(node.asText()).toEpochDay());
      return LocalDate.ofEpochDay(day);
    } catch (DateTimeParseException | ArithmeticException e) {
      throw wrong(field, isDate ? "a date written like 2024-03-31" : "an ISO 8601 instant");
    }
  }

  private static ByteBuffer bytes(JsonNode node, String field) {
    try {
      return ByteBuffer.wrap(node.binaryValue());
    } catch (IOException e) {
      throw wrong(field, "base64");
    }
  }

  private static List<@Nullable Object> list(JsonNode node, Schema schema, String field) {
    List<@Nullable Object> items = new ArrayList<>(node.size());
    node.forEach(item -> items.add(value(item, schema.getElementType(), field)));
    return items;
  }

  private static Map<String, @Nullable Object> map(JsonNode node, Schema schema, String field) {
    Map<String, @Nullable Object> entries = new HashMap<>();
    node.forEachEntry((key, item) -> entries.put(key, value(item, schema.getValueType(), field)));
    return entries;
  }

  private static JsonNode expect(JsonNode node, boolean fits, String field, String expected) {
    if (!fits) {
      throw wrong(field, expected);
    }
    return node;
  }

  private static UnreadableRecordException wrong(String field, String expected) {
    return new UnreadableRecordException("the field " + field + " must be " + expected);
  }
}
