package io.epistream.streams.internal.support;

import io.epistream.engine.internal.settings.ClusterSettings;
import io.epistream.schemas.internal.settings.SettingsException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The configuration of each topology's Streams application. */
public final class StreamsProperties {
  /** Room for the state of a location with every strain and the longest window. */
  private static final int MAX_STATE_BYTES = 8 << 20;

  /** A commit costs the broker, and is worth ten a second only where an alert waits for it. */
  private static final Map<String, Integer> COMMIT_MILLIS =
      Map.of("forecasting", 250, "analysis", 1000);

  private static final List<String> FIXED =
      List.of(
          StreamsConfig.APPLICATION_ID_CONFIG,
          StreamsConfig.STATE_DIR_CONFIG,
          StreamsConfig.PROCESSING_GUARANTEE_CONFIG);

  private StreamsProperties() {}

  /** Returns our defaults under the user's {@code kafka:} properties. */
  public static Properties of(
      ClusterSettings cluster, String servers, String topology, Path stateDir) {
    for (String key : FIXED) {
      if (cluster.properties().containsKey(key)) {
        throw new SettingsException("kafka." + key + ": Epistream sets this itself");
      }
    }
    var properties = new Properties();
    properties.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, cluster.replicationFactor());
    properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
    properties.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 32L << 20);
    properties.put(StreamsConfig.POLL_MS_CONFIG, 50);
    properties.put(
        StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_MILLIS.getOrDefault(topology, 100));
    properties.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 15_000);
    properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 200);
    properties.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 60_000);
    // Streams' own 100 ms would leave all the sending to the commit, while the thread waits.
    properties.put(ProducerConfig.LINGER_MS_CONFIG, 20);
    properties.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
    properties.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
    properties.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, MAX_STATE_BYTES);
    properties.put(
        StreamsConfig.topicPrefix(TopicConfig.MAX_MESSAGE_BYTES_CONFIG), MAX_STATE_BYTES);
    properties.putAll(cluster.clientProperties(servers));
    String interceptors = StreamsConfig.producerPrefix(ProducerConfig.INTERCEPTOR_CLASSES_CONFIG);
    Object given =
        properties.getOrDefault(
            interceptors, properties.get(ProducerConfig.INTERCEPTOR_CLASSES_CONFIG));
    properties.put(
        interceptors, (given == null ? "" : given + ",") + NoFutureTimestamps.class.getName());
    properties.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.topics().named(topology));
    properties.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
    properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    return properties;
  }
}
