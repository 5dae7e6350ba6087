package io.epistream.app.internal.replay;

import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.topics.BrokersOption;
import io.epistream.app.internal.topics.TopicReader;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.inputs.AcceptedEvent;
import io.epistream.engine.internal.replay.ServiceLog;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Topics;
import io.epistream.schemas.UnreadableRecordException;
import io.epistream.schemas.internal.exports.ExportHeader;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A service's own log as the input of a replay: its notifications and clock topics. */
final class LogInput {
  @Option(
      names = "--log",
      description =
          "Replay a service's topics in place of files, and so reproduce what it published. Give it the service's settings.")
  private boolean chosen;

  @Mixin private BrokersOption brokers;

  boolean isChosen() {
    return chosen || brokers.isGiven();
  }

  /**
   * Reads the log as it stands.
   *
   * @param rejected takes what counted for no location; the event is null if it cannot be read
   */
  ServiceLog read(
      Settings settings,
      Surveillance surveillance,
      BiConsumer<@Nullable Notification, Fault> rejected)
      throws InterruptedException {
    Topics topics = settings.topics();
    brokers.requireTopic(settings, topics.clock());
    String servers = brokers.servers(settings);
    var log = new ServiceLog(surveillance);
    Deserializer<ClockEvent> clockEvents = settings.wire().serde(ClockEvent.class).deserializer();
    Deserializer<Notification> events = settings.wire().serde(Notification.class).deserializer();
    // The clock's end is taken second, so that it covers what the service did with these events.
    try (var notifications = new TopicReader(settings, servers, topics.notifications());
        var clock = new TopicReader(settings, servers, topics.clock())) {
      if (notifications.isTruncated() || clock.isTruncated()) {
        throw new Failure(
            "the start of %s or %s has been deleted, so a replay would not give what was published"
                .formatted(topics.notifications(), topics.clock()));
      }
      clock.readAll(
          record ->
              log.add(clockEvents.deserialize(record.topic(), record.headers(), record.value())));
      notifications.readAll(record -> add(record, events, log, rejected));
    } catch (KafkaException e) {
      throw new Failure("cannot read the log at " + servers, e);
    }
    return log;
  }

  private static void add(
      ConsumerRecord<byte[], byte[]> record,
      Deserializer<Notification> events,
      ServiceLog log,
      BiConsumer<@Nullable Notification, Fault> rejected) {
    if (record.value() == null) {
      rejected.accept(null, new Fault("unreadable", "the record has no value"));
      return;
    }
    try {
      Notification event = events.deserialize(record.topic(), record.headers(), record.value());
      log.add(
              new AcceptedEvent(
                  event, record.partition(), record.offset(), ExportHeader.read(record.headers())))
          .ifPresent(fault -> rejected.accept(event, fault));
    } catch (UnreadableRecordException e) {
      rejected.accept(null, new Fault("unreadable", String.valueOf(e.getMessage())));
    }
  }
}
