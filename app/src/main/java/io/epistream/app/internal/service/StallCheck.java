package io.epistream.app.internal.service;

import io.epistream.app.internal.component.Component;
import io.epistream.app.internal.component.ServiceContext;
import io.epistream.app.internal.topics.TopologyBacklog;
import io.epistream.connectors.internal.cluster.CommittedLog;
import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches whether a topology that has input commits any of it. It asks the brokers and not Kafka
 * Streams, which calls itself running while its threads die, hang or cannot write.
 */
final class StallCheck implements Component {
  /** As long as a transaction may stay open, so no commit that will succeed takes longer. */
  static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final Logger LOG = LoggerFactory.getLogger(StallCheck.class);
  private static final int CHECKS_IN_PATIENCE = 12;

  private final String topology;
  private final boolean runsHere;
  private final TopologyBacklog backlog;
  private final InputProgress progress;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final ScheduledFuture<?> checking;
  private volatile Optional<String> stall = Optional.empty();

  StallCheck(String topology, ServiceContext context, Duration patience) {
    this.topology = topology;
    runsHere = context.settings().topologies().contains(topology);
    backlog = new TopologyBacklog(context.settings(), context.bootstrapServers(), topology);
    progress =
        new InputProgress(
            patience,
            topology.equals("analysis"),
            (partition, start, end) ->
                CommittedLog.hasRecords(context.cluster(), partition, start, end));
    Gauge.builder("epistream.stalled", () -> stall.isPresent() ? 1 : 0)
        .description("1 while a topology has input and makes no progress")
        .tag("topology", topology)
        .register(context.meters());
    long every = patience.toMillis() / CHECKS_IN_PATIENCE;
    checking = timer.scheduleWithFixedDelay(this::check, every, every, TimeUnit.MILLISECONDS);
  }

  @Override
  public String name() {
    return topology;
  }

  /** An instance that only serves the pages stays ready, so that it can tell of the stall. */
  @Override
  public Optional<String> unready() {
    return runsHere ? stall : Optional.empty();
  }

  @Override
  public Optional<String> troubleElsewhere() {
    return runsHere ? Optional.empty() : stall;
  }

  @Override
  public void close() {
    checking.cancel(true);
    timer.shutdownNow();
    backlog.close();
  }

  private void check() {
    try {
      Map<TopicPartition, Long> ends = backlog.ends();
      Optional<String> now =
          progress
              .see(backlog.positions(), ends, System.nanoTime())
              .map(topic -> "stalled: records wait on " + topic + ", and it makes no progress");
      if (now.isPresent() && stall.isEmpty()) {
        LOG.warn("{} is {}", topology, now.get());
      } else if (now.isEmpty() && stall.isPresent()) {
        LOG.info("{} makes progress again", topology);
      }
      stall = now;
    } catch (RuntimeException e) {
      // The check of the brokers reports their silence, and the last finding stands until they
      // answer.
      LOG.debug("Cannot tell how far {} has got", topology, e);
    }
  }
}
