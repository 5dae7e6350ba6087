package io.epistream.schemas;

import com.fasterxml.jackson.databind.node.MissingNode;
import io.epistream.schemas.internal.VersionHeaderNames;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;

/**
 * The header {@code epistream.v2}: the fields that release 0.2.0 added, as an Avro single object.
 * Its subscribers know it by its fingerprint, so it never changes.
 */
final class Version2Header extends FieldsHeader {
  /** The records that had a second version in that release. */
  private static final Set<String> RECORDS =
      Set.of("Alert", "Estimate", "Forecast", "Notification", "Series", "Undeliverable");

  private final AddedFields later;
  private final byte[] frame;
  private final DatumWriter<IndexedRecord> writer;
  private final DatumReader<IndexedRecord> reader;

  /**
   * Makes the header.
   *
   * @param later what the schema has gained since its second version
   */
  Version2Header(List<Schema> versions, SpecificData model, AddedFields later) {
    super(VersionHeaderNames.VERSION_2, versions, 0, 1);
    this.later = later;
    frame = AvroSerializer.singleObjectFrame(fields.schema());
    writer = new SpecificDatumWriter<>(fields.schema(), model);
    reader = new SpecificDatumReader<>(fields.schema(), fields.schema(), model);
  }

  static boolean isUsedBy(Schema schema) {
    return RECORDS.contains(schema.getName());
  }

  @Override
  byte[] encode(IndexedRecord added) {
    return AvroSerializer.encode(frame, writer, added);
  }

  @Override
  void decodeInto(IndexedRecord record, byte[] bytes, long checksum) {
    if (!AvroReader.isSingleObject(bytes)) {
      throw AvroBounds.damaged();
    }
    if (Arrays.equals(bytes, 0, frame.length, frame, 0, frame.length)) {
      IndexedRecord added = AvroReader.decode(reader, fields.schema(), bytes, frame.length);
      if (added.get(0).equals(checksum)) {
        fields.putInto(record, added);
        // A record inside this header may have gained fields since, which need their defaults.
        later.putJsonInto(record, MissingNode.getInstance());
      }
    }
  }

  @Override
  String encoding() {
    return "one whole Avro single object";
  }
}
