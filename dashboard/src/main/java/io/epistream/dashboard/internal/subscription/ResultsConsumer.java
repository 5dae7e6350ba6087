package io.epistream.dashboard.internal.subscription;

import io.epistream.engine.internal.clock.ClockSetbacks;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Topics;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads every partition of the output topics, in no consumer group, so that each instance sees
 * every series. Alerts, plans and calibrations are read from their start. The large topics are
 * followed from their end, while a {@link Backfill} reads their past. After a fault it goes on from
 * the record at which it stopped.
 */
public final class ResultsConsumer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ResultsConsumer.class);
  private static final Duration POLL = Duration.ofMillis(200);
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final long RETRY_MILLIS = 1000;

  /** A backfill is waited for this long, so that only a large one is seen unfinished. */
  private static final Duration BACKFILL_WAIT = Duration.ofSeconds(30);

  /** A fetch that runs past a partition's end would hold up the backfill's next one. */
  private static final int BACKFILL_FETCH_WAIT_MILLIS = 10;

  private final Topics topics;
  private final Map<String, Object> properties;
  private final long startedAt = System.nanoTime();
  private final ResultDecoder decoder;
  private final PublicationTimes times = new PublicationTimes(new ClockSetbacks()::total);
  private final KafkaConsumer<String, byte[]> consumer;
  private final Thread thread = new Thread(this::run, "epistream-dashboard");

  /** Where each partition ended when it was first seen, until it has been read that far. */
  private final Map<TopicPartition, Long> backlog = new HashMap<>();

  private @Nullable Backfill backfill;
  private boolean readingNews;
  private volatile boolean ready;
  private volatile boolean caughtUp;
  private volatile boolean stopping;
  private volatile @Nullable String fault;

  public ResultsConsumer(
      Settings settings,
      Map<String, Object> consumerProperties,
      MeterRegistry meters,
      ResultsListener listener) {
    decoder = new ResultDecoder(settings, meters, listener);
    topics = settings.topics();
    properties = new HashMap<>(consumerProperties);
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2000);
    properties.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20);
    consumer = newConsumer();
  }

  public void start() {
    thread.start();
  }

  /** Returns whether all that the topics held at the start has been read. */
  public boolean isCaughtUp() {
    return caughtUp;
  }

  /** Returns whether the alerts and the last two days' results have been read. */
  public boolean isReady() {
    return ready;
  }

  /** Tells the listener whether the record that it has been given came after the start. */
  public boolean isNews() {
    return readingNews;
  }

  /** Returns why the view may be missing records just now. */
  public Optional<String> unready() {
    return Optional.ofNullable(fault)
        .map(why -> "the dashboard cannot read the topics: " + why)
        .or(() -> Optional.of("the dashboard is reading the topics").filter(why -> !ready));
  }

  @Override
  public void close() {
    stopping = true;
    consumer.wakeup();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return;
    }
    endBackfill();
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private void run() {
    while (!stopping) {
      try {
        assign();
        readingNews = backlog.isEmpty() || caughtUp;
        read(consumer.poll(backfill == null ? POLL : Duration.ZERO));
        backlog.entrySet().removeIf(end -> consumer.position(end.getKey()) >= end.getValue());
        readPast();
        fault = null;
      } catch (WakeupException e) {
        return;
      } catch (RuntimeException e) {
        if (fault == null) {
          LOG.warn(
              "The dashboard cannot read the topics: {}", ExceptionUtils.getRootCauseMessage(e));
        }
        fault = ExceptionUtils.getRootCauseMessage(e);
        try {
          Thread.sleep(RETRY_MILLIS);
        } catch (InterruptedException stop) {
          return;
        }
      }
    }
  }

  /** Asks only the client's cache once the topics are known, so added partitions cost nothing. */
  private void assign() {
    List<TopicPartition> all = new ArrayList<>();
    for (String topic : decoder.topics()) {
      var partitions = consumer.partitionsFor(topic, PATIENCE);
      if (partitions.isEmpty()) {
        throw new UnknownTopicOrPartitionException("there is no topic " + topic);
      }
      partitions.forEach(info -> all.add(new TopicPartition(topic, info.partition())));
    }
    if (consumer.assignment().equals(Set.copyOf(all))) {
      return;
    }
    Map<TopicPartition, Long> ends = consumer.endOffsets(all, PATIENCE);
    List<TopicPartition> large =
        all.stream()
            .filter(partition -> consumer.assignment().isEmpty() && isLarge(partition.topic()))
            .toList();
    Map<TopicPartition, Long> starts = consumer.beginningOffsets(large, PATIENCE);
    if (!large.isEmpty()) {
      properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, BACKFILL_FETCH_WAIT_MILLIS);
      backfill = new Backfill(newConsumer(), starts, ends, this::isLatestOnly);
    }
    consumer.assign(all);
    times.startAt(ends);
    ends.forEach(
        (partition, end) -> {
          if (large.contains(partition)) {
            consumer.seek(partition, end);
          } else {
            backlog.put(partition, end);
          }
        });
  }

  private void readPast() {
    readingNews = false;
    if (backfill != null && !backfill.isDone()) {
      backfill.step(decoder::deliver);
    }
    if (backfill != null && backfill.isDone()) {
      endBackfill();
    }
    boolean waited = System.nanoTime() - startedAt > BACKFILL_WAIT.toNanos();
    caughtUp = caughtUp || (backlog.isEmpty() && backfill == null);
    ready =
        ready
            || caughtUp
            || (backlog.isEmpty() && waited && backfill != null && backfill.hasReadRecent());
  }

  private void endBackfill() {
    if (backfill != null) {
      backfill.close();
    }
    backfill = null;
  }

  private boolean isLarge(String topic) {
    return isLatestOnly(topic) || topic.equals(topics.estimates());
  }

  private boolean isLatestOnly(String topic) {
    return topic.equals(topics.series()) || topic.equals(topics.forecasts());
  }

  private KafkaConsumer<String, byte[]> newConsumer() {
    return new KafkaConsumer<>(properties, new StringDeserializer(), new ByteArrayDeserializer());
  }

  private void read(ConsumerRecords<String, byte[]> batch) {
    Map<TopicPartition, Long> resumeAt = new HashMap<>();
    batch.partitions().forEach(p -> resumeAt.put(p, batch.records(p).get(0).offset()));
    try {
      for (TopicPartition partition : batch.partitions()) {
        List<ConsumerRecord<String, byte[]>> records = batch.records(partition);
        for (var record :
            isLatestOnly(partition.topic())
                ? new SupersededRecords().removeFrom(records)
                : records) {
          resumeAt.put(partition, record.offset());
          decoder.deliver(record, times.next(record));
        }
        resumeAt.remove(partition);
      }
    } finally {
      resumeAt.forEach(consumer::seek);
    }
  }
}
