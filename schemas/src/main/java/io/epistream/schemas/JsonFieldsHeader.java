package io.epistream.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import io.epistream.schemas.internal.VersionHeaderNames;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;

/**
 * The header {@code epistream.added}: every field that was added after release 0.2.0, as one object
 * of {@link PlainJson}. Unknown keys are ignored and absent ones take their defaults, so it needs
 * no schema and no version.
 */
final class JsonFieldsHeader extends FieldsHeader {
  /** Makes the header of all that the last version has over the one with a given index. */
  JsonFieldsHeader(List<Schema> versions, int from) {
    super(VersionHeaderNames.ADDED, versions, from, versions.size() - 1);
  }

  @Override
  byte[] encode(IndexedRecord added) {
    return PlainJson.bytes(added);
  }

  @Override
  void decodeInto(IndexedRecord record, byte[] bytes, long checksum) {
    JsonNode json = PlainJson.parse(bytes);
    if (!json.path(CHECKSUM).isIntegralNumber()) {
      throw AvroBounds.damaged();
    }
    if (json.path(CHECKSUM).longValue() == checksum) {
      fields.putJsonInto(record, json);
    }
  }

  @Override
  String encoding() {
    return "one JSON object of " + CHECKSUM + " and the record's added fields,";
  }
}
