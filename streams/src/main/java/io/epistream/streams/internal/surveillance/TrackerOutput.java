package io.epistream.streams.internal.surveillance;

import io.epistream.engine.internal.counting.Disposition;
import io.epistream.engine.internal.inputs.AcceptedEvent;
import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.ParentRequest;
import io.epistream.engine.internal.inputs.TrackerInput;
import io.epistream.engine.internal.surveillance.SurveillanceListener;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.PlainJson;
import io.epistream.schemas.Topics;
import io.epistream.streams.internal.support.FailurePolicy;
import io.epistream.streams.internal.support.ResultSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Gathers what a task's trackers produce in one step, and forwards it to the sink. */
final class TrackerOutput implements SurveillanceListener {
  private final ProcessorContext<String, Object> context;
  private final Topics topics;
  private final String rekeyedTopic;
  private final SurveillanceMeters meters;
  private final FailurePolicy failures;
  private final List<SpecificRecordBase> results = new ArrayList<>();
  private final List<TrackerInput> messages = new ArrayList<>();
  private long failureCount;

  TrackerOutput(
      ProcessorContext<String, Object> context,
      Topics topics,
      SurveillanceMeters meters,
      FailurePolicy failures) {
    this.context = context;
    this.topics = topics;
    this.meters = meters;
    this.failures = failures;
    rekeyedTopic = SurveillanceTopology.rekeyedTopic(topics);
  }

  @Override
  public void result(SpecificRecordBase record) {
    results.add(record);
  }

  @Override
  public void toParent(ChildReport report) {
    messages.add(report);
  }

  @Override
  public void toChild(ParentRequest request) {
    messages.add(request);
  }

  @Override
  public void failed(String series, RuntimeException cause) {
    failureCount++;
    failures.setAside(series, cause);
  }

  long failureCount() {
    return failureCount;
  }

  /** Whether more than clock events wait. */
  boolean hasResults() {
    return !results.isEmpty() && !results.stream().allMatch(ClockEvent.class::isInstance);
  }

  /** Forwards all that waits; {@code sentAt} is the time of the event that caused it, or -1. */
  void forward(long sentAt) {
    long now = context.currentSystemTimeMs();
    for (TrackerInput message : messages) {
      context.forward(
          new Record<>(
              message.key(), new ResultSink.Internal(rekeyedTopic, message.toBytes()), now));
    }
    messages.clear();
    if (results.isEmpty()) {
      return;
    }
    List<SpecificRecordBase> due = List.copyOf(results);
    results.clear();
    for (SpecificRecordBase result : due) {
      ResultSink.publish(context, result);
      meters.result(result, sentAt < 0 ? -1 : Math.max(0, now - sentAt));
    }
  }

  /** The original bytes stayed behind the rekey, so the event goes out as JSON. */
  void reject(AcceptedEvent accepted, Disposition disposition) {
    String topic = topics.notifications();
    var origin =
        new Rejections.Origin(
            topic,
            accepted.partition(),
            accepted.offset(),
            null,
            PlainJson.write(accepted.event()));
    meters.event(disposition);
    ResultSink.publish(
        context,
        Rejections.of(
            Objects.requireNonNull(disposition.fault()), origin, context.currentSystemTimeMs()));
  }
}
