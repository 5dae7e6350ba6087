package io.epistream.app.internal.topics;

import io.epistream.app.internal.cli.Failure;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Topics;
import io.epistream.streams.internal.surveillance.SurveillanceTopology;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** How far a topology has got with its input, by the offsets that it has committed. */
public final class TopologyBacklog implements AutoCloseable {
  private final Admin admin;
  private final String topology;
  private final String group;
  private final List<String> topics;

  /** Needs a service that has been ready, and so has made its topics. */
  public TopologyBacklog(Settings settings, String servers, String topology) {
    admin = Admin.create(settings.cluster().clientProperties(servers));
    this.topology = topology;
    Topics names = settings.topics();
    group = names.named(topology);
    topics =
        switch (topology) {
          case "surveillance" ->
              List.of(names.notifications(), SurveillanceTopology.rekeyedTopic(names));
          case "forecasting" -> List.of(names.series());
          default -> List.of(names.series(), names.estimates(), names.alerts());
        };
  }

  /** Returns where its input topics end now. */
  public Map<TopicPartition, Long> ends() {
    return offsets(OffsetSpec.latest());
  }

  /** Returns how many offsets before these ends have yet to be read. */
  public long before(Map<TopicPartition, Long> ends) {
    Map<TopicPartition, Long> positions = positions();
    return ends.entrySet().stream()
        .mapToLong(end -> Math.max(0, end.getValue() - positions.getOrDefault(end.getKey(), 0L)))
        .sum();
  }

  /** Returns the offset from which it would go on, in each partition of its input. */
  public Map<TopicPartition, Long> positions() {
    Map<TopicPartition, Long> positions = offsets(OffsetSpec.earliest());
    Map<TopicPartition, OffsetAndMetadata> committed =
        answer(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
    positions.replaceAll(
        (partition, start) -> {
          OffsetAndMetadata read = committed.get(partition);
          return read == null ? start : Math.max(start, read.offset());
        });
    return positions;
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private Map<TopicPartition, Long> offsets(OffsetSpec which) {
    Map<TopicPartition, OffsetSpec> asked =
        PartitionLeaders.ofEach(
            answer(admin.describeTopics(topics).allTopicNames()).values(), which);
    Map<TopicPartition, Long> offsets = new HashMap<>();
    answer(admin.listOffsets(asked).all())
        .forEach((partition, found) -> offsets.put(partition, found.offset()));
    return offsets;
  }

  private <T> T answer(KafkaFuture<T> future) {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw new Failure("cannot tell how far " + topology + " has got", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("stopped while asking how far " + topology + " has got", e);
    }
  }
}
