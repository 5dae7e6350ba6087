package io.epistream.app.internal.input;

import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.topics.NotificationSender;
import io.epistream.app.internal.topics.TopicReader;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.counting.Watermarks;
import io.epistream.engine.internal.records.Retirements;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.surveillance.ClockAction;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.Deserializer;

/** Sends requests to forget the locations of one disease, and follows the service's answers. */
final class Forgetting implements AutoCloseable {
  /** How long the service may go without answering any request. */
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private record Position(int partition, long offset) {}

  private final Settings settings;
  private final String servers;
  private final String disease;
  private final TopicReader answers;
  private final Deserializer<ClockEvent> clockEvents;
  private final Deserializer<Estimate> estimates;
  private final Set<Position> unanswered = new HashSet<>();

  /** The locations whose last estimate, of those that have been read, is no retirement. */
  private final Set<String> followed = new TreeSet<>();

  private int forgotten;

  Forgetting(Settings settings, String servers, String disease) {
    this.settings = settings;
    this.servers = servers;
    this.disease = disease;
    clockEvents = settings.wire().serde(ClockEvent.class).deserializer();
    estimates = settings.wire().serde(Estimate.class).deserializer();
    answers =
        new TopicReader(
            settings, servers, settings.topics().clock(), settings.topics().estimates());
  }

  /**
   * Returns every location but the parents that has results, or notifications that may await them.
   */
  List<String> findLocations() {
    answers.readAll(this::read);
    Set<String> found = new TreeSet<>();
    var validator = new Validator(settings);
    long now = System.currentTimeMillis();
    SentNotifications.forEach(
        settings,
        servers,
        event -> {
          if (validator.checkLogged(event, null, now).isEmpty()
              && event.getDisease().equals(disease)) {
            if (Validator.isForget(event)) {
              found.remove(event.getLocation());
            } else if (!Watermarks.isWatermark(event)) {
              found.add(event.getLocation());
            }
          }
        });
    found.addAll(followed);
    return found.stream().filter(location -> !settings.places(disease).isParent(location)).toList();
  }

  /** Sends requests, waits until all are answered, and returns how many found a location. */
  int send(List<Notification> requests) throws InterruptedException {
    try (var sender = new NotificationSender(settings, servers)) {
      for (Future<RecordMetadata> sent : requests.stream().map(sender::send).toList()) {
        unanswered.add(new Position(sent.get().partition(), sent.get().offset()));
      }
    } catch (ExecutionException e) {
      throw new Failure("the request could not be sent; give the command again", e);
    }
    if (!awaitNone(unanswered::size)) {
      throw new Failure(
          "no service answered within %d s; the request stands, and is carried out when one reads it"
              .formatted(TIMEOUT.toSeconds()));
    }
    return forgotten;
  }

  /** Waits until the parents have been retired, as each is when no place under it has counts. */
  void awaitParents() {
    Supplier<List<String>> parents =
        () -> followed.stream().filter(settings.places(disease)::isParent).toList();
    if (!awaitNone(() -> parents.get().size())) {
      throw new Failure(
          "the locations were forgotten, but %s still has counts; stop what sends notifications of %s, and give the command again"
              .formatted(parents.get().get(0), disease));
    }
  }

  @Override
  public void close() {
    answers.close();
  }

  private boolean awaitNone(IntSupplier count) {
    long deadline = System.nanoTime() + TIMEOUT.toNanos();
    for (int fewest = count.getAsInt(); fewest > 0; ) {
      answers.poll().forEach(this::read);
      int left = count.getAsInt();
      if (left < fewest) {
        fewest = left;
        deadline = System.nanoTime() + TIMEOUT.toNanos();
      } else if (System.nanoTime() - deadline > 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * The service records every request on the clock topic: as done, or only as taken in its order.
   */
  private void read(ConsumerRecord<byte[], byte[]> record) {
    List<String> names =
        Keys.names(record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8));
    if (names.size() < 2 || !names.get(0).equals(disease) || record.value() == null) {
      return;
    }
    if (record.topic().equals(settings.topics().estimates())) {
      if (names.size() > 2 && names.get(2).isEmpty()) {
        if (Retirements.isRetirement(record.value(), estimates)) {
          followed.remove(names.get(1));
        } else {
          followed.add(names.get(1));
        }
      }
    } else if (!unanswered.isEmpty()) {
      ClockEvent event = clockEvents.deserialize(record.topic(), record.headers(), record.value());
      if (event.getChild() == null
          && event.getPartition() != null
          && event.getOffset() != null
          && unanswered.remove(new Position(event.getPartition(), event.getOffset()))
          && ClockAction.of(event) == ClockAction.FORGET) {
        forgotten++;
      }
    }
  }
}
