package io.epistream.connectors.internal.alerts;

import io.epistream.schemas.Alert;
import io.epistream.schemas.UnreadableRecordException;
import io.epistream.schemas.internal.messages.AlertMessage;
import io.epistream.schemas.internal.messages.Language;
import java.time.Duration;
import java.time.InstantSource;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers the alerts topic to one receiver, at least once. Its durable state is the offsets that
 * its caller commits, and any {@link ReceiverHistory} that it keeps: the caller feeds it each
 * partition from the start, and what lies before the committed offset only tells it which alerts
 * are firing. For one thread.
 */
public final class Outbox {
  private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);
  private static final int MAX_WAITING = 10_000;
  private static final Duration WORK_SLICE = Duration.ofMillis(500);

  private final Receiver receiver;
  private final Deserializer<Alert> reader;
  private final InstantSource clock;
  private final Consumer<DeliveryOutcome> onOutcome;
  private final Backlog backlog = new Backlog();
  private final AlertSender sender;
  private final Map<TopicPartition, PartitionState> states = new HashMap<>();
  private boolean toldOfHistory;

  private static final class PartitionState {
    final FiringEpisodes episodes;
    final long committed;
    long position;

    PartitionState(FiringEpisodes episodes, long committed) {
      this.episodes = episodes;
      this.committed = committed;
    }

    boolean isRestored() {
      return position >= committed;
    }
  }

  /** Makes an outbox that reports each outcome to a listener. */
  public Outbox(
      Receiver receiver,
      Deserializer<Alert> reader,
      InstantSource clock,
      Consumer<DeliveryOutcome> onOutcome) {
    this.receiver = receiver;
    this.reader = reader;
    this.clock = clock;
    this.onOutcome = onOutcome;
    this.sender = new AlertSender(receiver, backlog, clock, onOutcome);
  }

  /** Takes on a partition whose alerts before an offset have been dealt with. */
  public void open(TopicPartition partition, long committed, ReceiverHistory history) {
    backlog.forget(partition);
    states.put(partition, new PartitionState(new FiringEpisodes(receiver, history), committed));
  }

  /** Leaves partitions, and their waiting alerts, to another instance. */
  public void close(Collection<TopicPartition> partitions) {
    partitions.forEach(backlog::forget);
    partitions.forEach(states::remove);
  }

  /** Takes a record. After an exception, offer it again; one that was taken before is ignored. */
  public void accept(EncodedAlert encoded) {
    PartitionState state = Objects.requireNonNull(states.get(encoded.partition()));
    if (encoded.offset() < state.position) {
      return;
    }
    boolean isNew = encoded.offset() >= state.committed;
    try {
      PublishedAlert change = state.episodes.identify(read(encoded), encoded.offset());
      FiringEpisodes.Relevance relevance = state.episodes.follow(encoded, change);
      if (isNew && relevance != FiringEpisodes.Relevance.NOT_WANTED) {
        queue(encoded, change, relevance);
      }
    } catch (UnreadableRecordException e) {
      if (isNew) {
        sender.giveUp(encoded, null, DeliveryOutcome.UNREADABLE, String.valueOf(e.getMessage()));
      }
    }
    reached(encoded.partition(), encoded.offset() + 1);
  }

  /** Notes that no record before an offset is still to come. */
  public void reached(TopicPartition partition, long offset) {
    PartitionState state = Objects.requireNonNull(states.get(partition));
    if (!state.isRestored() && offset >= state.committed) {
      sender.resendSoon();
    }
    state.position = Math.max(state.position, offset);
  }

  /** Makes the requests that are due, for about half a second; returns true if more may be. */
  public boolean work() throws InterruptedException {
    sender.resend(
        resolvedAfter ->
            states.values().stream()
                .filter(PartitionState::isRestored)
                .flatMap(state -> state.episodes.toRepeat(resolvedAfter)));
    return sendWaiting();
  }

  /** Does as {@link #work}, but repeats nothing to an Alertmanager. */
  public boolean sendWaiting() throws InterruptedException {
    long end = System.nanoTime() + WORK_SLICE.toNanos();
    while (sender.sendNext()) {
      if (System.nanoTime() - end > 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns the keys of the series with an episode that began in history, and still fires. */
  Set<String> unannouncedSeries() {
    return states.values().stream()
        .flatMap(state -> state.episodes.unannouncedSeries())
        .collect(Collectors.toSet());
  }

  /**
   * Announces such episodes in the series that have current data.
   *
   * @param current the latest closed report day of those series, by key
   * @param ends where the partitions ended once those days were known
   * @return false, with nothing done, while an alert before those ends is unread: it may resolve
   *     one
   */
  boolean announce(Map<String, LocalDate> current, Map<TopicPartition, Long> ends) {
    if (states.entrySet().stream()
        .anyMatch(
            one -> one.getValue().position < ends.getOrDefault(one.getKey(), Long.MAX_VALUE))) {
      return false;
    }
    states
        .values()
        .forEach(state -> state.episodes.announce(current, clock.instant()).forEach(backlog::add));
    return true;
  }

  /** Hands the ids of the episodes that have been announced late to a keeper, until it returns. */
  void keepAnnounced(Consumer<Set<String>> keeper) {
    backlog.keepAnnounced(keeper);
  }

  /** Returns the offsets that are safe to commit. */
  public Map<TopicPartition, OffsetAndMetadata> offsets() {
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    states.forEach(
        (partition, state) -> {
          long read = Math.max(state.committed, state.position);
          offsets.put(
              partition, new OffsetAndMetadata(backlog.firstOffset(partition).orElse(read)));
        });
    return offsets;
  }

  /** Returns, for each partition, the offset after the last record taken. */
  public Map<TopicPartition, Long> positions() {
    return states.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, one -> one.getValue().position));
  }

  Duration maxAge() {
    return receiver.maxAge();
  }

  /** Returns whether every partition has been read up to its committed offset. */
  public boolean isRestored() {
    return states.values().stream().allMatch(PartitionState::isRestored);
  }

  public int waiting() {
    return backlog.size();
  }

  /** Returns true if further alerts should wait in their topic. */
  public boolean isFull() {
    return backlog.size() >= MAX_WAITING;
  }

  private PublishedAlert read(EncodedAlert encoded) {
    if (encoded.value() == null) {
      throw new UnreadableRecordException("the record has no value");
    }
    Alert alert =
        reader.deserialize(encoded.partition().topic(), encoded.headers(), encoded.value());
    if (!alert.getState().equals("firing") && !alert.getState().equals("resolved")) {
      throw new UnreadableRecordException("state must be firing or resolved");
    }
    Language language = receiver.language();
    if (language != null) {
      AlertMessage.translate(alert, language);
    }
    return new PublishedAlert(alert, encoded.published());
  }

  /** The second test spares a new receiver all that the topic has ever held. */
  private void queue(
      EncodedAlert encoded, PublishedAlert change, FiringEpisodes.Relevance relevance) {
    if (relevance == FiringEpisodes.Relevance.NEWS
        && change.published().isAfter(clock.instant().minus(receiver.maxAge()))) {
      backlog.add(new Backlog.PendingAlert(encoded, change, clock.instant()));
      return;
    }
    onOutcome.accept(DeliveryOutcome.HISTORY);
    if (!toldOfHistory) {
      toldOfHistory = true;
      LOG.info(
          "Receiver {} is not sent alerts older than its max-age, such as one as of {}",
          receiver.name(),
          change.alert().getAsOf());
    }
  }
}
