package io.epistream.schemas;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * A Kafka header that carries fields which a schema has gained, so that the value stays readable to
 * subscribers that know only the first version's fingerprint. It is in base64, because Kafka
 * Connect and many clients take a header for text, and Connect rewrites text that looks like JSON.
 * Thread-safe.
 */
abstract sealed class FieldsHeader permits Version2Header, JsonFieldsHeader {
  static final String CHECKSUM = "value_crc32";

  final AddedFields fields;
  private final String name;
  private final int version;

  /**
   * Makes the header of what one version has over an earlier one.
   *
   * @param from the earlier one's index among the versions
   * @param version the later one's
   */
  FieldsHeader(String name, List<Schema> versions, int from, int version) {
    this.name = name;
    this.version = version;
    var checksum =
        new Schema.Field(
            CHECKSUM,
            Schema.create(Schema.Type.LONG),
            "The CRC-32 of the value that this header belongs to. Ignore the header beside any other.");
    Schema newer = versions.get(version);
    String namespace = newer.getNamespace() + ".v" + (version + 1);
    fields = new AddedFields(versions.get(from), newer, namespace, List.of(checksum));
  }

  /** Returns the headers of a schema with these versions, in the order in which to read them. */
  static List<FieldsHeader> of(List<Schema> versions, SpecificData model) {
    if (!Version2Header.isUsedBy(versions.get(0))) {
      return versions.size() > 1 ? List.of(new JsonFieldsHeader(versions, 0)) : List.of();
    }
    var later = new JsonFieldsHeader(versions, 1);
    var second = new Version2Header(versions, model, later.fields);
    return versions.size() > 2 ? List.of(second, later) : List.of(second);
  }

  /** Encodes a record of {@link AddedFields#schema}. */
  abstract byte[] encode(IndexedRecord added);

  /** Puts the fields into a record, unless they belong to a value with another checksum. */
  abstract void decodeInto(IndexedRecord record, byte[] bytes, long checksum);

  /** Says what the header must be, for an error's message. */
  abstract String encoding();

  /** Returns whether a value in the version with this index lacks any of the header's fields. */
  boolean addsTo(int valueVersion) {
    return valueVersion < version;
  }

  boolean isNeededBy(IndexedRecord record) {
    return !fields.areDefaultsIn(record);
  }

  /** Leaves headers alone if they are right, since those of a record once sent are read-only. */
  void write(IndexedRecord record, byte[] value, Headers headers) {
    byte[] text = null;
    if (isNeededBy(record)) {
      IndexedRecord added = fields.takeFrom(record);
      added.put(0, checksum(value));
      text = Base64.getEncoder().encode(encode(added));
    }
    Header present = headers.lastHeader(name);
    if (!Arrays.equals(text, present == null ? null : present.value())) {
      headers.remove(name);
      if (text != null) {
        headers.add(name, text);
      }
    }
  }

  /** Ignores another record's header, which stream processors copy to all that they derive. */
  void read(IndexedRecord record, byte[] value, Headers headers) {
    Header header = headers.lastHeader(name);
    if (header == null || header.value() == null) {
      return;
    }
    try {
      decodeInto(record, Base64.getDecoder().decode(header.value()), checksum(value));
    } catch (IllegalArgumentException | UnreadableRecordException e) {
      throw new UnreadableRecordException(
          "the header " + name + " is not " + encoding() + " in base64");
    }
  }

  private static long checksum(byte[] value) {
    var crc = new CRC32();
    crc.update(value);
    return crc.getValue();
  }
}
