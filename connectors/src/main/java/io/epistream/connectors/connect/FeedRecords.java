package io.epistream.connectors.connect;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.epistream.connectors.internal.feeds.Feed;
import io.epistream.connectors.internal.files.Batch;
import io.epistream.connectors.internal.files.ExportEnds;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import io.epistream.schemas.RegistryUnavailableException;
import io.epistream.schemas.internal.exports.ExportHeader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.errors.RetriableException;
import org.apache.kafka.connect.source.SourceRecord;
import org.jspecify.annotations.Nullable;

/**
 * Hands out a feed's update in chunks. Only its last record carries the new position, so an update
 * that was cut short is sent again whole.
 */
final class FeedRecords {
  static final Map<String, String> PARTITION = Map.of("feed", "position");
  private static final String OFFSET_KEY = "position";
  private static final int CHUNK = 1_000;

  private record Pending(Notification event, @Nullable LocalDate exportEnd) {}

  private final String topic;
  private final Serializer<Notification> writer;
  private final List<Pending> chunk = new ArrayList<>();
  private ExportEnds ends = Batch.empty().exportEnds();
  private Iterator<Notification> events = Collections.emptyIterator();
  private String before;
  private String after;

  FeedRecords(String topic, Serializer<Notification> writer, @Nullable Map<String, ?> stored) {
    this.topic = topic;
    this.writer = writer;
    this.after = stored != null && stored.get(OFFSET_KEY) instanceof String text ? text : "";
    this.before = after;
  }

  boolean isDone() {
    return chunk.isEmpty() && !events.hasNext();
  }

  /** Returns the position from which to poll once this update is done. */
  String position() {
    return after;
  }

  void begin(Feed.Update update) {
    events = update.events().iterator();
    ends = update.events().exportEnds();
    before = after;
    after = update.position();
  }

  List<SourceRecord> next() {
    while (chunk.size() < CHUNK && events.hasNext()) {
      Notification event = events.next();
      chunk.add(new Pending(event, ends.take(event)));
    }
    List<SourceRecord> records = new ArrayList<>();
    try {
      for (Pending event : chunk) {
        boolean isLast = records.size() == chunk.size() - 1 && !events.hasNext();
        records.add(record(event, isLast ? after : before));
      }
    } catch (RegistryUnavailableException e) {
      throw new RetriableException(e.getMessage(), e);
    }
    chunk.clear();
    return records;
  }

  private SourceRecord record(Pending pending, String position) {
    Notification event = pending.event();
    var headers = new RecordHeaders();
    ExportHeader.write(headers, pending.exportEnd());
    byte[] value = writer.serialize(topic, headers, event);
    var record =
        new SourceRecord(
            PARTITION,
            Map.of(OFFSET_KEY, position),
            topic,
            Schema.STRING_SCHEMA,
            Keys.location(event.getDisease(), event.getLocation()),
            Schema.BYTES_SCHEMA,
            value);
    headers.forEach(
        one -> record.headers().addString(one.key(), new String(one.value(), US_ASCII)));
    return record;
  }
}
