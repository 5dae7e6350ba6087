package io.epistream.streams.internal.surveillance;

import io.epistream.engine.internal.inputs.TrackerInput;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.schemas.Topics;
import io.epistream.streams.internal.support.EstimatorLoad;
import io.epistream.streams.internal.support.FailurePolicy;
import io.epistream.streams.internal.support.ResultSink;
import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;

/** Notifications, validated and rekeyed by location, become series, estimates and alerts. */
public final class SurveillanceTopology {
  private static final String REKEYED = "by-location";

  /** The two nodes that follow the validation; Kafka Streams names the first. */
  static final String ACCEPTED = REKEYED + "-repartition-filter";

  static final String REJECTED = "rejected";

  private SurveillanceTopology() {}

  public static Topology build(Settings settings, MeterRegistry registry) {
    return build(settings, registry, EstimatorLoad.ignored());
  }

  /** Builds one that tells the forecasts in its process how busy it is. */
  public static Topology build(Settings settings, MeterRegistry registry, EstimatorLoad load) {
    var surveillance = new Surveillance(settings);
    var meters = new SurveillanceMeters(registry);
    var failures = new FailurePolicy("surveillance", registry);
    var builder = new StreamsBuilder();
    KafkaSurveillanceStore.builders().forEach(builder::addStateStore);
    builder.stream(
            settings.topics().notifications(),
            Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withTimestampExtractor(SurveillanceTopology::sentAt)
                .withName("notifications"))
        .process(() -> new ValidateProcessor(surveillance, meters, failures), Named.as("validate"))
        .repartition(
            Repartitioned.with(Serdes.String(), TrackerInput.serde())
                .withName(REKEYED)
                .withNumberOfPartitions(settings.cluster().partitions()))
        .process(
            () -> new LedgerProcessor(surveillance, meters, failures, load),
            Named.as("ledger"),
            KafkaSurveillanceStore.NAMES.toArray(String[]::new));
    Topology topology = builder.build();
    ResultSink.addSink(topology, settings, REJECTED, "validate");
    ResultSink.addSink(topology, settings, "results", "ledger");
    return topology;
  }

  /** Returns the topic that is keyed by location, under the name that Kafka Streams gives it. */
  public static String rekeyedTopic(Topics topics) {
    return topics.named("surveillance") + "-" + REKEYED + "-repartition";
  }

  /** A timestamp only measures latency, so a record with a wrong one is not refused for it. */
  private static long sentAt(ConsumerRecord<Object, Object> record, long partitionTime) {
    long now = System.currentTimeMillis();
    return record.timestamp() < 0 ? now : Math.min(record.timestamp(), now);
  }
}
