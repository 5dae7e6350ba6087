package io.epistream.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.MissingNode;
import io.epistream.testing.StubRegistry;
import io.epistream.testing.StubServer;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One header holds every field that was added after 0.2.0, whichever release wrote it. */
class JsonFieldsHeaderTest {
  private static final String HEADER = "epistream.added";

  private final Serde<Estimate> serde = Wire.of(Format.AVRO).serde(Estimate.class);
  private final RecordHeaders headers = new RecordHeaders();
  private final Estimate estimate =
      Estimate.newBuilder()
          .setDisease("flu")
          .setLocation("Lima")
          .setAsOf(Samples.DAY)
          .setDate(Samples.DAY)
          .setStatus("ok")
          .setFlags(List.of("holiday"))
          .setR0Unfiltered(1.25)
          .build();
  private final byte[] value = serde.serializer().serialize("t", headers, estimate);

  @Test
  void itIsJsonInBase64() {
    assertThat(new String(Base64.getDecoder().decode(headers.lastHeader(HEADER).value()), UTF_8))
        .isEqualTo("{\"value_crc32\":%d,\"r0_unfiltered\":1.25}", checksum(value));
    assertThat(read()).isEqualTo(estimate);
  }

  @Test
  void theValueAndTheEarlierHeaderAreTheSameWithoutIt() {
    Header earlier = headers.lastHeader("epistream.v2");
    estimate.setR0Unfiltered(null);
    assertThat(serde.serializer().serialize("t", headers, estimate)).isEqualTo(value);
    assertThat(headers).containsExactly(earlier);
  }

  @Test
  void unknownKeysAreIgnoredAndAbsentOnesTakeTheirDefaults() {
    put("{\"later\":[{\"a\":1}],\"r0_unfiltered\":2,\"status\":\"x\",\"value_crc32\":%d}", value);
    estimate.setR0Unfiltered(2.0);
    assertThat(read()).isEqualTo(estimate);
    put("{\"value_crc32\":%d}", value);
    estimate.setR0Unfiltered(null);
    assertThat(read()).isEqualTo(estimate);
  }

  @Test
  void theHeaderOfAnotherRecordIsIgnored() {
    put("{\"value_crc32\":%d,\"r0_unfiltered\":\"of another type\"}", new byte[] {1});
    assertThat(read().getR0Unfiltered()).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"r0_unfiltered\":1}",
        "{\"value_crc32\":%d,",
        "{\"value_crc32\":%d,\"r0_unfiltered\":\"high\"}"
      })
  void aDamagedHeaderIsNeverTakenForNone(String json) {
    put(json, value);
    assertThatThrownBy(this::read)
        .isInstanceOf(UnreadableRecordException.class)
        .hasMessageContaining("the header epistream.added");
  }

  @ParameterizedTest
  @CsvSource({"0, epistream.v2 epistream.added", "1, epistream.added"})
  void aRegistryWithAnEarlierVersionLosesNoField(int version, String names) {
    try (var server = new StubServer()) {
      var registry = new StubRegistry();
      server.answer(registry);
      int id = registry.add("t-value", versions(Estimate.class).get(version).toString());
      var client = new SchemaRegistry(Endpoint.of(Map.of("url", server.url())::get), false);
      Serde<Estimate> confluent = Wire.of(Format.CONFLUENT, client).serde(Estimate.class);
      var sent = new RecordHeaders();
      byte[] bytes = confluent.serializer().serialize("t", sent, estimate);
      assertThat(ByteBuffer.wrap(bytes).getInt(1)).isEqualTo(id);
      assertThat(sent).extracting(Header::key).containsExactly(names.split(" ", -1));
      assertThat(confluent.deserializer().deserialize("t", sent, bytes)).isEqualTo(estimate);
    }
  }

  /** What all schemas have gained since their first versions stands in for fields yet to come. */
  @ParameterizedTest
  @MethodSource("io.epistream.schemas.Samples#types")
  <T extends SpecificRecordBase> void itCarriesAnyFieldAtAnyDepth(Class<T> type) {
    var header = new JsonFieldsHeader(versions(type), 0);
    Serde<T> avro = Wire.of(Format.AVRO).serde(type);
    var records = new RandomRecords(5, true);
    for (int round = 0; round < 100; round++) {
      T record = records.next(type, 0);
      byte[] first = avro.serializer().serialize("t", new RecordHeaders(), record);
      header.write(record, first, headers);
      T read = avro.deserializer().deserialize("t", first);
      header.read(read, first, headers);
      assertThat(Samples.contents(read)).isEqualTo(Samples.contents(record));
    }
  }

  @Test
  void aListOfRecordsTakesItsDefaultsOrAListOfItsOwnLength() {
    var header = new JsonFieldsHeader(versions(Forecast.class), 0);
    Forecast forecast = new RandomRecords(1, true).next(Forecast.class, 0);
    forecast.setMembers(List.of(new Member()));
    header.fields.putJsonInto(forecast, MissingNode.getInstance());
    assertThat(forecast.getMembers().get(0).getMedian()).isEmpty();
    put("{\"value_crc32\":%d,\"members\":[{},{}]}", value);
    assertThatThrownBy(() -> header.read(forecast, value, headers))
        .isInstanceOf(UnreadableRecordException.class);
  }

  private static List<Schema> versions(Class<?> type) {
    return ReleasedSchemas.endingIn(SpecificData.get().getSchema(type));
  }

  private void put(String json, byte[] owner) {
    byte[] text = json.formatted(checksum(owner)).getBytes(UTF_8);
    headers.remove(HEADER).add(HEADER, Base64.getEncoder().encode(text));
  }

  private Estimate read() {
    return serde.deserializer().deserialize("t", headers, value);
  }

  private static long checksum(byte[] bytes) {
    var crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }
}
