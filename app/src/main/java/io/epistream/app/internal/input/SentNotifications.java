package io.epistream.app.internal.input;

import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.topics.TopicReader;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Notification;
import io.epistream.schemas.UnreadableRecordException;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;

/** Reads all that the notifications topic still holds. */
final class SentNotifications {
  private SentNotifications() {}

  static void forEach(Settings settings, String servers, Consumer<Notification> action) {
    var events = settings.wire().serde(Notification.class).deserializer();
    try (var topic = new TopicReader(settings, servers, settings.topics().notifications())) {
      topic.readAll(
          record -> {
            try {
              if (record.value() != null) {
                action.accept(events.deserialize(record.topic(), record.headers(), record.value()));
              }
            } catch (UnreadableRecordException e) {
              // The service rejected it too, so it counted for nothing.
            }
          });
    } catch (KafkaException e) {
      throw new Failure("cannot read what was sent before at " + servers, e);
    }
  }
}
