package io.epistream.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A published value stays in its schema's first version, and headers hold the rest. */
class FieldsHeaderTest {
  private static final String HEADER = "epistream.v2";

  private final Serde<Notification> serde = Wire.of(Format.AVRO).serde(Notification.class);
  private final RecordHeaders headers = new RecordHeaders();
  private final Notification tested =
      Notification.newBuilder(Samples.notification()).setDenominator(300L).build();

  @ParameterizedTest
  @MethodSource("io.epistream.schemas.Samples#types")
  <T extends SpecificRecordBase> void theFirstVersionReadsTheValueAndTodaysReadsAll(Class<T> type)
      throws IOException {
    Schema first = ReleasedSchemas.of(SpecificData.get().getSchema(type)).get(0);
    var subscriber = new BinaryMessageDecoder<GenericRecord>(GenericData.get(), first);
    Serde<T> today = Wire.of(Format.AVRO).serde(type);
    var records = new RandomRecords(3, false);
    var expected = new RandomRecords(3, false);
    var inJson = new RandomRecords(3, true);
    List<Schema> versions = ReleasedSchemas.of(first);
    int inAvro = versions.get(Version2Header.isUsedBy(first) ? 1 : 0).getFields().size();
    for (int round = 0; round < 100; round++) {
      T record = records.next(type, 0);
      byte[] value = today.serializer().serialize("t", headers, record);
      assertThat(subscriber.decode(value).getSchema()).isEqualTo(first);
      // The first release's library refuses any bytes after the record.
      AvroBounds.check(first, value, AvroReader.SINGLE_OBJECT_FRAME);
      T whole = expected.next(type, 0);
      T finite = inJson.next(type, 0);
      // The later fields travel as JSON, in which a number that is not finite is unknown.
      for (int field = inAvro; field < whole.getSchema().getFields().size(); field++) {
        whole.put(field, finite.get(field));
      }
      assertThat(Samples.contents(today.deserializer().deserialize("t", headers, value)))
          .isEqualTo(Samples.contents(whole));
    }
  }

  @Test
  void anyAvroLibraryReadsTheHeaderWithItsShippedSchema() throws IOException {
    byte[] value = write(tested);
    GenericRecord added =
        new BinaryMessageDecoder<GenericRecord>(
                GenericData.get(), Samples.shipped("avro-headers/Notification.2"))
            .decode(Base64.getDecoder().decode(headers.lastHeader(HEADER).value()));
    var crc = new CRC32();
    crc.update(value);
    assertThat(added.get("denominator")).isEqualTo(300L);
    assertThat(added.get("value_crc32")).isEqualTo(crc.getValue());
  }

  @Test
  void aRecordThatUsesNothingNewHasNoHeaderAndLosesAStaleOne() {
    byte[] value = write(tested);
    assertThat(write(Samples.notification()))
        .isEqualTo(value)
        .isEqualTo(serde.serializer().serialize("t", Samples.notification()));
    assertThat(headers).isEmpty();
  }

  @Test
  void whereNoHeadersAreKeptTheValueHoldsEverything() throws IOException {
    byte[] value = serde.serializer().serialize("t", tested);
    assertThat(Notification.getDecoder().decode(value)).isEqualTo(tested);
    assertThat(serde.serializer().serialize("app-store-changelog", headers, tested))
        .isEqualTo(value);
    assertThat(headers).isEmpty();
  }

  @Test
  void aRecordMayBeSentAgain() {
    write(tested);
    headers.setReadOnly();
    assertThat(read(write(tested))).isEqualTo(tested);
  }

  @Test
  void theHeaderOfAnotherRecordIsIgnored() {
    Notification other = Notification.newBuilder(Samples.notification()).setCount(41).build();
    byte[] value = serde.serializer().serialize("t", other);
    write(tested);
    assertThat(read(value)).isEqualTo(other);
    Alert alert = new RandomRecords(1, true).next(Alert.class, 0);
    alert.setReason("growth");
    Wire.of(Format.AVRO).serde(Alert.class).serializer().serialize("t", headers, alert);
    assertThat(read(value)).isEqualTo(other);
  }

  @Test
  void aDamagedHeaderIsNeverTakenForNone() {
    byte[] value = write(tested);
    byte[] whole = headers.lastHeader(HEADER).value();
    for (byte[] damaged :
        new byte[][] {"{}".getBytes(UTF_8), new byte[0], Arrays.copyOf(whole, whole.length - 4)}) {
      headers.remove(HEADER).add(HEADER, damaged);
      assertThatThrownBy(() -> read(value))
          .isInstanceOf(UnreadableRecordException.class)
          .hasMessageContaining("the header epistream.v2");
    }
  }

  private byte[] write(Notification event) {
    return serde.serializer().serialize("t", headers, event);
  }

  private Notification read(byte[] value) {
    return serde.deserializer().deserialize("t", headers, value);
  }
}
