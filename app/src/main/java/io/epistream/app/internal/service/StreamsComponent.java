package io.epistream.app.internal.service;

import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.component.Component;
import io.epistream.app.internal.component.ServiceContext;
import io.epistream.app.internal.topics.InternalTopics;
import io.epistream.engine.internal.clock.ClockSetbacks;
import io.epistream.models.internal.state.NewerStateException;
import io.epistream.schemas.RegistryUnavailableException;
import io.epistream.schemas.internal.settings.SettingsException;
import io.epistream.streams.internal.support.StreamsProperties;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One topology, running as a Streams application of its own. */
final class StreamsComponent implements Component {
  private static final Logger LOG = LoggerFactory.getLogger(StreamsComponent.class);

  /**
   * A thread that dies is replaced, but one that keeps dying must be seen, by the service's exit.
   */
  private static final int MAX_DEATHS = 10;

  private static final Duration DEATH_WINDOW = Duration.ofMinutes(2);

  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);
  private static final Duration REGISTRY_PAUSE = Duration.ofSeconds(3);

  private final String name;
  private final StreamsClients clients = new StreamsClients();
  private final ClockSetbacks setbacks = new ClockSetbacks();
  private final KafkaStreams streams;
  private final KafkaStreamsMetrics metrics;
  private final Deque<Long> deaths = new ArrayDeque<>();
  private volatile @Nullable String fatal;
  private volatile Instant registryFailedAt = Instant.EPOCH;

  private StreamsComponent(String name, Topology topology, Properties properties) {
    this.name = name;
    streams = new KafkaStreams(topology, properties, clients);
    metrics = new KafkaStreamsMetrics(streams, Tags.of("topology", name));
  }

  static StreamsComponent start(
      String name, Topology topology, ServiceContext context, Path stateDir) {
    var properties =
        StreamsProperties.of(
            context.settings().cluster(), context.bootstrapServers(), name, stateDir);
    InternalTopics.prepare(
        context.settings().cluster(), context.bootstrapServers(), name, properties);
    try {
      var component = new StreamsComponent(name, topology, properties);
      component.streams.setUncaughtExceptionHandler(component::onThreadDeath);
      component.streams.start();
      component.metrics.bindTo(context.meters());
      return component;
    } catch (KafkaException e) {
      throw new Failure("cannot start " + name, e);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Optional<String> unready() {
    if (Instant.now().isBefore(registryFailedAt.plus(REGISTRY_PAUSE.multipliedBy(3)))) {
      return Optional.of("waiting for the schema registry");
    }
    KafkaStreams.State state = streams.state();
    return switch (state) {
      case RUNNING -> Optional.empty();
      case REBALANCING -> Optional.of("rebalancing or restoring its state");
      default -> Optional.of(state.name().toLowerCase(Locale.ROOT).replace('_', ' '));
    };
  }

  @Override
  public Optional<String> failure() {
    return Optional.ofNullable(fatal)
        .or(
            () ->
                streams.state() == KafkaStreams.State.ERROR
                    ? Optional.of("stopped with an error")
                    : Optional.empty());
  }

  @Override
  public void close() {
    metrics.close();
    // A poll that was under way when the clock was set back lasts until the clock has caught up.
    if (setbacks.total() > CLOSE_TIMEOUT.toMillis() && !stop(Duration.ZERO)) {
      clients.wakeUp();
    }
    stop(CLOSE_TIMEOUT);
  }

  private boolean stop(Duration timeout) {
    return streams.close(
        CloseOptions.timeout(timeout)
            .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
  }

  private synchronized StreamThreadExceptionResponse onThreadDeath(Throwable error) {
    List<Throwable> causes = ExceptionUtils.getThrowableList(error);
    if (causes.stream().anyMatch(WakeupException.class::isInstance)) {
      return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
    if (causes.stream().anyMatch(RegistryUnavailableException.class::isInstance)) {
      LOG.warn("{} waits for the schema registry: {}", name, Failure.rootMessage(error));
      registryFailedAt = Instant.now();
      LockSupport.parkNanos(REGISTRY_PAUSE.toNanos());
      return StreamThreadExceptionResponse.REPLACE_THREAD;
    }
    long now = System.nanoTime();
    deaths.removeIf(then -> now - then > DEATH_WINDOW.toNanos());
    deaths.add(now);
    if (deaths.size() > MAX_DEATHS || causes.stream().anyMatch(StreamsComponent::isPermanent)) {
      fatal = Failure.rootMessage(error);
      return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
    LOG.warn("A thread of {} died and is being replaced", name, error);
    return StreamThreadExceptionResponse.REPLACE_THREAD;
  }

  private static boolean isPermanent(Throwable error) {
    return error instanceof NewerStateException || error instanceof SettingsException;
  }
}
