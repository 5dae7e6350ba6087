package io.epistream.streams.internal.support;

import java.util.Map;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Stamps with the present any record that would leave with a later time. Kafka Streams gives a
 * changelog record the time of its input, which may be from before the clock was set back, and the
 * brokers refuse a time that is far ahead of theirs. Kafka makes this class by its name.
 */
public final class NoFutureTimestamps implements ProducerInterceptor<byte[], byte[]> {
  @Override
  public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
    long now = System.currentTimeMillis();
    return record.timestamp() == null || record.timestamp() <= now
        ? record
        : new ProducerRecord<>(
            record.topic(),
            record.partition(),
            now,
            record.key(),
            record.value(),
            record.headers());
  }

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}
}
