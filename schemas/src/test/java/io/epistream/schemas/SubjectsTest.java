package io.epistream.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.testing.StubRegistry;
import io.epistream.testing.StubServer;
import io.epistream.testing.StubServer.Reply;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under which subject our schemas are found, and where a record names its own. */
class SubjectsTest {
  private static final String TOPIC = "epistream.notifications";
  private static final String USUAL = TOPIC + "-value";
  private static final String OWN = TOPIC + "-io.epistream.schemas.Notification";

  @AutoClose private final StubServer server = new StubServer();
  private final StubRegistry registry = new StubRegistry();

  @BeforeEach
  void start() {
    server.answer(registry);
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Notification.class,
        Estimate.class,
        Series.class,
        Forecast.class,
        Alert.class,
        Calibration.class,
        Plan.class,
        Rejection.class,
        ClockEvent.class
      })
  void aShippedFileIsFoundWithoutAutoRegister(Class<?> type) throws Exception {
    String name = type.getSimpleName();
    List<Schema> versions = versions(type);
    int first = registry.add("t-value", shipped("avro/" + name));
    assertThat(client(false).entry("t", versions))
        .contains(new Subjects.Entry("t-value", 0, first));
    if (versions.size() > 1) {
      int whole = registry.add("t-value", shipped("avro-whole/" + name));
      assertThat(client(false).entry("t", versions))
          .contains(new Subjects.Entry("t-value", versions.size() - 1, whole));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRegistryThatTakesNoNewVersionLosesNoField(boolean autoRegister) throws IOException {
    int id = registry.add(USUAL, shipped("avro/Notification"));
    server.answer(
        request ->
            request.path().endsWith("/versions")
                ? new Reply(403, "{\"error_code\":40301}")
                : registry.apply(request));
    Notification event = Notification.newBuilder(Samples.notification()).setDenominator(9L).build();
    var writer =
        Wire.of(Format.CONFLUENT, client(autoRegister)).serde(Notification.class).serializer();
    var headers = new RecordHeaders();
    byte[] value = writer.serialize(TOPIC, headers, event);
    assertThat(ByteBuffer.wrap(value).getInt(1)).isEqualTo(id);
    var reader = Wire.of(Format.AVRO, client(false)).serde(Notification.class).deserializer();
    assertThat(reader.deserialize(TOPIC, headers, value)).isEqualTo(event);
    assertThatThrownBy(() -> writer.serialize(TOPIC, event))
        .isInstanceOf(RegistryUnavailableException.class)
        .hasMessageContainingAll("Notification.avsc", USUAL, "not registered");
  }

  @Test
  void theClockNeedsNoSubject() {
    var event =
        ClockEvent.newBuilder().setDisease("flu").setLocation("A").setAction("close").build();
    var serde = Wire.of(Format.CONFLUENT, client(false)).serde(ClockEvent.class);
    byte[] value = serde.serializer().serialize("epistream.clock", new RecordHeaders(), event);
    assertThat(serde.deserializer().deserialize("epistream.clock", value)).isEqualTo(event);
    assertThat(registry.subjects()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {USUAL, OWN})
  void notificationsAreLookedUpUnderEitherSubject(String subject) throws IOException {
    int id = registry.add(subject, shipped("avro/Notification"));
    assertThat(client(false).entry(TOPIC, versions(Notification.class)))
        .contains(new Subjects.Entry(subject, 0, id));
  }

  @Test
  void theUsualSubjectOfNotificationsIsLeftToTheProducers() {
    write();
    assertThat(registry.subjects()).containsExactly(OWN);
  }

  @Test
  void aSubjectThatTheFirstReleaseRegisteredGetsTheNextVersion() {
    registry.add(USUAL, ReleasedSchemas.of(Notification.getClassSchema()).get(0).toString());
    write();
    assertThat(registry.subjects()).containsExactly(USUAL);
  }

  @Test
  void anAccountWithTheRightToTheUsualSubjectAloneStillWrites() {
    server.answer(
        request ->
            request.path().contains(OWN)
                ? new Reply(403, "{\"error_code\":40301}")
                : registry.apply(request));
    write();
    assertThat(registry.subjects()).containsExactly(USUAL);
  }

  @Test
  void theIdMayBeInAHeaderAsANumberOrAGuid() {
    byte[] framed = write();
    byte[] value = Arrays.copyOfRange(framed, 5, framed.length);
    Wire reader = Wire.of(Format.JSON, client(false));
    assertThat(read(reader, Arrays.copyOf(framed, 5), value)).isEqualTo(Samples.notification());
    assertThat(read(reader, guid(1), value)).isEqualTo(Samples.notification());
    assertThat(read(reader, "damaged".getBytes(UTF_8), framed)).isEqualTo(Samples.notification());
    assertThatThrownBy(() -> read(reader, guid(2), value))
        .isInstanceOf(UnreadableRecordException.class)
        .hasMessageContaining("has no schema " + StubRegistry.guid(2));
  }

  @Test
  void withoutARegistryAHeaderHindersOnlyAvro() {
    byte[] framed = write();
    Wire reader = Wire.of(Format.JSON);
    assertThat(read(reader, guid(1), PlainJson.write(Samples.notification())))
        .isEqualTo(Samples.notification());
    assertThatThrownBy(() -> read(reader, guid(1), Arrays.copyOfRange(framed, 5, framed.length)))
        .hasMessageContaining("in a header, and no schema-registry is set");
  }

  private SchemaRegistry client(boolean autoRegister) {
    return new SchemaRegistry(Endpoint.of(Map.of("url", server.url())::get), autoRegister);
  }

  private byte[] write() {
    return Wire.of(Format.CONFLUENT, client(true))
        .serde(Notification.class)
        .serializer()
        .serialize(TOPIC, Samples.notification());
  }

  private static Notification read(Wire wire, byte[] id, byte[] value) {
    return wire.serde(Notification.class)
        .deserializer()
        .deserialize(TOPIC, new RecordHeaders().add("__value_schema_id", id), value);
  }

  private static byte[] guid(int id) {
    UUID guid = StubRegistry.guid(id);
    return ByteBuffer.allocate(17)
        .put((byte) 1)
        .putLong(guid.getMostSignificantBits())
        .putLong(guid.getLeastSignificantBits())
        .array();
  }

  /** A registry parses a schema and writes it again before it compares. */
  private static String shipped(String name) throws IOException {
    return Samples.shipped(name).toString();
  }

  private static List<Schema> versions(Class<?> type) {
    return ReleasedSchemas.endingIn(SpecificData.get().getSchema(type));
  }
}
