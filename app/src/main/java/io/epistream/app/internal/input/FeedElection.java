package io.epistream.app.internal.input;

import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.component.ServiceContext;
import io.epistream.connectors.internal.cluster.Checkpoints;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Runs a feed while this instance is its owner. The instances that have the feed form a consumer
 * group on a topic of one partition, and the owner is the member that is given that partition.
 */
final class FeedElection implements ConsumerRebalanceListener {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(15);

  private final SharedFeed feed;
  private final ServiceContext context;
  private final FeedMeters meters;
  private final FeedLog log;
  private final TopicPartition token;
  private final Consumer<byte[], byte[]> member;
  private final Thread thread;
  private volatile boolean stopping;
  private @Nullable FeedRunner runner;

  FeedElection(SharedFeed feed, ServiceContext context) {
    this.feed = feed;
    this.context = context;
    meters = new FeedMeters(feed.name(), context.meters());
    log = new FeedLog(feed.name());
    token = new Checkpoints(context.cluster()).partition();
    member =
        new KafkaConsumer<>(
            context.groupProperties(feed.id()),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    thread = new Thread(this::run, "feed-election-" + feed.name());
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void stop() {
    stopping = true;
    member.wakeup();
  }

  void await() {
    try {
      thread.join(STOP_TIMEOUT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    member.pause(partitions);
    if (partitions.contains(token) && runner == null) {
      log.note("runs on this instance");
      meters.owned(true);
      runner = new FeedRunner(feed, context, meters);
      runner.start();
    } else if (runner == null) {
      log.note("runs on another instance");
    }
  }

  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    if (partitions.contains(token)) {
      resign();
    }
  }

  private void run() {
    member.subscribe(List.of(token.topic()), this);
    String lastFault = "";
    try {
      while (!stopping) {
        try {
          member.poll(POLL);
        } catch (WakeupException e) {
          return;
        } catch (KafkaException e) {
          String fault = Failure.rootMessage(e);
          if (!fault.equals(lastFault)) {
            log.problem("cannot agree with the other instances on who runs it: " + fault);
          }
          lastFault = fault;
          meters.failed();
          LockSupport.parkNanos(RETRY.toNanos());
        }
      }
    } finally {
      resign();
      member.close(CloseOptions.timeout(CLOSE_TIMEOUT));
    }
  }

  private void resign() {
    if (runner != null) {
      runner.stop();
      runner = null;
      meters.owned(false);
    }
  }
}
