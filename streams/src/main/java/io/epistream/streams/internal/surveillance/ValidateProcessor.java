package io.epistream.streams.internal.surveillance;

import io.epistream.engine.internal.counting.Disposition;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.inputs.AcceptedEvent;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.inputs.TrackerInput;
import io.epistream.engine.internal.surveillance.ClockAction;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.schemas.Notification;
import io.epistream.schemas.UnreadableRecordException;
import io.epistream.schemas.internal.exports.ExportHeader;
import io.epistream.streams.internal.support.FailurePolicy;
import io.epistream.streams.internal.support.ResultSink;
import java.time.LocalDate;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Forwards each record as an {@link AcceptedEvent} under its location's key, or as a rejection. */
final class ValidateProcessor extends ContextualProcessor<byte[], byte[], String, TrackerInput> {
  /** The first byte of a record whose schema is in a registry. */
  private static final byte REGISTRY_MAGIC = 0;

  /** The header that can stand for that byte and the id. */
  private static final String REGISTRY_HEADER = "__value_schema_id";

  private final Validator validator;
  private final FailurePolicy failures;
  private final Deserializer<Notification> reader;
  private final SurveillanceMeters meters;

  ValidateProcessor(Surveillance surveillance, SurveillanceMeters meters, FailurePolicy failures) {
    this.failures = failures;
    this.validator = surveillance.validator();
    this.reader = surveillance.settings().wire().serde(Notification.class).deserializer();
    this.meters = meters;
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata origin = context().recordMetadata().orElseThrow();
    if (record.value() == null) {
      reject(record, origin, new Fault("unreadable", "the record has no value"));
      return;
    }
    Notification event;
    LocalDate exportEnd;
    try {
      event = reader.deserialize(origin.topic(), record.headers(), record.value());
      exportEnd = ExportHeader.read(record.headers());
    } catch (UnreadableRecordException e) {
      reject(record, origin, new Fault("unreadable", String.valueOf(e.getMessage())));
      if ((record.value().length > 0 && record.value()[0] == REGISTRY_MAGIC)
          || record.headers().lastHeader(REGISTRY_HEADER) != null) {
        recordSkip(origin, "", "");
      }
      return;
    } catch (RuntimeException e) {
      failures.setAside(origin.topic(), e);
      reject(record, origin, new Fault("failed", "the record could not be read: " + e));
      return;
    }
    Optional<Fault> fault =
        validator.checkLogged(event, exportEnd, context().currentSystemTimeMs());
    if (fault.isPresent()) {
      reject(record, origin, fault.get());
      if (fault.get().reason().equals("future_date")) {
        recordSkip(origin, event.getDisease(), event.getLocation());
      }
      return;
    }
    var accepted = new AcceptedEvent(event, origin.partition(), origin.offset(), exportEnd);
    // A new record, so that the producer's headers, of any size, go no further.
    context()
        .forward(
            new Record<>(accepted.key(), accepted, record.timestamp()),
            SurveillanceTopology.ACCEPTED);
  }

  /** A later replay might accept what the calendar or the registry refuses now. */
  private void recordSkip(RecordMetadata at, String disease, String location) {
    long now = context().currentSystemTimeMs();
    var receipt = new Receipt(at.partition(), at.offset(), now);
    toSink(ClockAction.SKIP.after(receipt, disease, location, null), now);
  }

  private void reject(Record<byte[], byte[]> record, RecordMetadata at, Fault fault) {
    long now = context().currentSystemTimeMs();
    var origin =
        new Rejections.Origin(
            at.topic(), at.partition(), at.offset(), record.key(), record.value());
    meters.event(new Disposition(Disposition.Kind.REJECTED, 0, fault));
    toSink(Rejections.of(fault, origin, now), now);
  }

  @SuppressWarnings("unchecked") // The DSL gives a processor one type of output, and this has two.
  private void toSink(SpecificRecordBase value, long now) {
    ((ProcessorContext<String, Object>) (ProcessorContext<String, ?>) context())
        .forward(ResultSink.record(value, now), SurveillanceTopology.REJECTED);
  }
}
