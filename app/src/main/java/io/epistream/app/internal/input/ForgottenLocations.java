package io.epistream.app.internal.input;

import io.epistream.app.internal.component.ServiceContext;
import io.epistream.app.internal.topics.TopicReader;
import io.epistream.connectors.internal.feeds.Feed;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.surveillance.ClockAction;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.UnreadableRecordException;
import org.apache.kafka.common.serialization.Deserializer;

/** Tells a feed of the locations that the service forgets while the feed runs. For one thread. */
final class ForgottenLocations implements AutoCloseable {
  private final TopicReader clock;
  private final Deserializer<ClockEvent> events;

  ForgottenLocations(ServiceContext context) {
    Settings settings = context.settings();
    events = settings.wire().serde(ClockEvent.class).deserializer();
    clock = new TopicReader(settings, context.bootstrapServers(), settings.topics().clock());
  }

  /** Passes on those since the last call. After an exception, some may be passed on again. */
  void tell(Feed feed) {
    clock.readNew(
        record -> {
          try {
            ClockEvent event = events.deserialize(record.topic(), record.headers(), record.value());
            if (event != null && ClockAction.of(event) == ClockAction.FORGET) {
              feed.forgotten(event.getDisease(), event.getLocation());
            }
          } catch (UnreadableRecordException e) {
            // The service did not write it, so it tells of no location.
          }
        });
  }

  @Override
  public void close() {
    clock.close();
  }
}
