package io.epistream.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * The fields that one version of a record adds to an earlier one, at any depth, as a record of
 * their own. New fields go last, so a field has the same position in every version.
 */
final class AddedFields {
  /**
   * A new field, or an old one that holds records with new fields.
   *
   * @param fallback a new field's default
   * @param within for an old field, what its records have gained
   */
  private record Part(int position, @Nullable Object fallback, @Nullable AddedFields within) {}

  private final List<Part> parts = new ArrayList<>();
  private final Schema schema;

  /**
   * Compares two versions; the fields in {@code leading} come first, and are left to the caller.
   */
  AddedFields(Schema older, Schema newer, String namespace, List<Schema.Field> leading) {
    List<Schema.Field> fields = new ArrayList<>(leading);
    for (Schema.Field field : newer.getFields()) {
      Schema.Field old = older.getField(field.name());
      if (old == null) {
        Object fallback = SpecificData.get().getDefaultValue(field);
        parts.add(
            new Part(field.pos(), fallback instanceof List<?> l ? List.copyOf(l) : fallback, null));
        fields.add(new Schema.Field(field, field.schema()));
      } else if (old.pos() != field.pos()) {
        throw new IllegalArgumentException("new fields must come after " + field.name());
      } else if (FieldTypes.holdsRecords(field.schema())) {
        var within =
            new AddedFields(
                FieldTypes.innermost(old.schema()),
                FieldTypes.innermost(field.schema()),
                namespace,
                List.of());
        if (!within.parts.isEmpty()) {
          parts.add(new Part(field.pos(), null, within));
          String doc = "What is added to the value's field of this name.";
          fields.add(new Schema.Field(field.name(), around(within.schema, field.schema()), doc));
        }
      }
    }
    schema = Schema.createRecord(newer.getName(), null, namespace, false, fields);
  }

  Schema schema() {
    return schema;
  }

  /** Returns whether a record, a list of them or null says nothing that the older version lacks. */
  boolean areDefaultsIn(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().allMatch(this::areDefaultsIn);
    }
    if (value instanceof IndexedRecord record) {
      for (Part part : parts) {
        Object field = record.get(part.position());
        AddedFields within = part.within();
        if (within == null
            ? !Objects.equals(part.fallback(), field)
            : !within.areDefaultsIn(field)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns a whole record's added fields. */
  IndexedRecord takeFrom(IndexedRecord whole) {
    var added = new GenericData.Record(schema);
    int next = schema.getFields().size() - parts.size();
    for (Part part : parts) {
      Object field = whole.get(part.position());
      added.put(next++, part.within() == null ? field : part.within().takeFromAny(field));
    }
    return added;
  }

  private @Nullable Object takeFromAny(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(this::takeFromAny).toList();
    }
    return value == null ? null : takeFrom((IndexedRecord) value);
  }

  /** Puts what {@link #takeFrom} gave into the record that was read without it. */
  void putInto(@Nullable Object whole, @Nullable Object added) {
    if (whole instanceof IndexedRecord record && added instanceof IndexedRecord source) {
      int next = schema.getFields().size() - parts.size();
      for (Part part : parts) {
        Object field = source.get(next++);
        if (part.within() == null) {
          record.put(part.position(), field);
        } else {
          part.within().putInto(record.get(part.position()), field);
        }
      }
    } else if (whole instanceof List<?> items
        && added instanceof List<?> sources
        && items.size() == sources.size()) {
      for (int i = 0; i < items.size(); i++) {
        putInto(items.get(i), sources.get(i));
      }
    } else if (whole != null || added != null) {
      throw AvroBounds.damaged();
    }
  }

  /** The same from JSON, where an absent key stands for the default and others are ignored. */
  void putJsonInto(@Nullable Object whole, JsonNode added) {
    boolean absent = added.isMissingNode();
    if (whole instanceof IndexedRecord record && (absent || added.isObject())) {
      for (Part part : parts) {
        Schema.Field field = record.getSchema().getFields().get(part.position());
        if (part.within() == null) {
          JsonBinder.bindField(added, field, record);
        } else {
          part.within().putJsonInto(record.get(part.position()), added.path(field.name()));
        }
      }
    } else if (whole instanceof List<?> items
        && (absent || (added.isArray() && added.size() == items.size()))) {
      for (int i = 0; i < items.size(); i++) {
        putJsonInto(items.get(i), added.path(i));
      }
    } else if (whole != null || !(absent || added.isNull())) {
      throw AvroBounds.damaged();
    }
  }

  /** Puts a record in the lists and optional values that a type has around its own. */
  private static Schema around(Schema record, Schema type) {
    return switch (type.getType()) {
      case ARRAY -> Schema.createArray(around(record, type.getElementType()));
      case UNION ->
          Schema.createUnion(type.getTypes().get(0), around(record, FieldTypes.nonNull(type)));
      default -> record;
    };
  }
}
