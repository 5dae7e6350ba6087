package io.epistream.app.internal.input;

import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.cli.Progress;
import io.epistream.app.internal.topics.NotificationSender;
import io.epistream.connectors.internal.files.Batch;
import io.epistream.connectors.internal.files.ExportEnds;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Notification;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.apache.kafka.common.KafkaException;

/** Sends a batch, and waits until Kafka has all of it. */
final class BatchSender {
  private static final int MAX_UNCONFIRMED = 50_000;
  private static final int TIMEOUT_SECONDS = 45;

  private BatchSender() {}

  /** Sends a batch with a progress bar, and then some events that must follow all of it. */
  static void send(
      Batch batch, List<Notification> after, Settings settings, String servers, PrintWriter err)
      throws InterruptedException {
    try (var sender = new NotificationSender(settings, servers);
        var progress = new Progress("Sending", batch.size(), err)) {
      ExportEnds ends = batch.exportEnds();
      send(batch, batch.size(), event -> sender.send(event, ends.take(event)), progress::stepTo);
      send(after, after.size(), sender::send, unused -> {});
    }
  }

  /** Tells {@code progress} how many events are confirmed; stops at the first that fails. */
  private static void send(
      Iterable<Notification> events,
      long size,
      Function<Notification, Future<?>> sender,
      LongConsumer progress)
      throws InterruptedException {
    Queue<Future<?>> waiting = new ArrayDeque<>();
    long confirmed = 0;
    try {
      for (Notification event : events) {
        waiting.add(sender.apply(event));
        while (!waiting.isEmpty()
            && (waiting.size() > MAX_UNCONFIRMED || waiting.element().isDone())) {
          waiting.remove().get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
          progress.accept(++confirmed);
        }
      }
      while (!waiting.isEmpty()) {
        waiting.remove().get(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        progress.accept(++confirmed);
      }
    } catch (ExecutionException | TimeoutException | KafkaException e) {
      throw new Failure(
          "Kafka confirmed %d of %d events (%s); sending them all again doubles nothing"
              .formatted(
                  confirmed,
                  size,
                  e instanceof TimeoutException ? "it stopped answering" : Failure.rootMessage(e)));
    }
  }
}
