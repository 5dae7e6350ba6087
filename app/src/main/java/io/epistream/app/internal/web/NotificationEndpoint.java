package io.epistream.app.internal.web;

import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.topics.NotificationSender;
import io.epistream.dashboard.internal.http.JsonObject;
import io.epistream.dashboard.internal.http.QueryParameters;
import io.epistream.dashboard.internal.http.RefusedRequestException;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.schemas.Notification;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.apache.kafka.common.KafkaException;

/** {@code POST /api/notifications}: checks a whole batch, sends it, and waits for Kafka. */
final class NotificationEndpoint {
  static final int MAX_BODY_BYTES = 4 << 20;

  /** With the size of a body, this bounds the memory that posts can take. */
  private static final int MAX_AT_ONCE = 16;

  private static final int TIMEOUT_SECONDS = 20;

  /** A browser sends none of these to another origin without asking it first. */
  private static final Pattern TYPES =
      Pattern.compile("(?i)application/(json|x-ndjson|jsonl)\\s*(;.*)?");

  private final Validator validator;
  private final NotificationSender sender;
  private final Semaphore permits = new Semaphore(MAX_AT_ONCE, true);

  NotificationEndpoint(Validator validator, NotificationSender sender) {
    this.validator = validator;
    this.sender = sender;
  }

  void post(Context request) throws InterruptedException {
    new QueryParameters(request).allowing();
    if (!TYPES.matcher(String.valueOf(request.contentType())).matches()
        || request.header("Content-Encoding") != null) {
      throw new RefusedRequestException(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE,
          "send Content-Type: application/json or application/x-ndjson, uncompressed");
    }
    if (!permits.tryAcquire(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
      throw new RefusedRequestException(
          HttpStatus.SERVICE_UNAVAILABLE, "too many posts at once; nothing was sent");
    }
    try {
      var posted = new PostedEvents(body(request), validator);
      if (posted.allValid()) {
        send(posted.events());
        JsonObject.of("accepted", posted.events().size()).send(request, HttpStatus.ACCEPTED);
      } else {
        posted.complaint().send(request, HttpStatus.UNPROCESSABLE_CONTENT);
      }
    } finally {
      permits.release();
    }
  }

  private static byte[] body(Context request) {
    try {
      byte[] body = request.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
      if (body.length > MAX_BODY_BYTES) {
        throw new RefusedRequestException(
            HttpStatus.CONTENT_TOO_LARGE, "a body has at most " + MAX_BODY_BYTES + " bytes");
      }
      return body;
    } catch (IOException e) {
      throw new RefusedRequestException(
          HttpStatus.BAD_REQUEST, "the body was cut short; nothing was sent");
    }
  }

  private void send(List<Notification> events) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
    try {
      List<Future<?>> receipts = new ArrayList<>();
      for (Notification event : events) {
        Future<?> receipt = sender.send(event);
        if (receipt.isDone()) {
          // A send that failed after blocking: every further one would block as long.
          receipt.get();
        }
        receipts.add(receipt);
      }
      for (Future<?> receipt : receipts) {
        receipt.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (TimeoutException e) {
      throw unconfirmed("no answer in " + TIMEOUT_SECONDS + " s");
    } catch (ExecutionException | KafkaException | Failure e) {
      throw unconfirmed(Failure.rootMessage(e));
    }
  }

  private static RefusedRequestException unconfirmed(String why) {
    return new RefusedRequestException(
        HttpStatus.SERVICE_UNAVAILABLE,
        "Kafka did not confirm every event ("
            + why
            + "). Some may be stored all the same: events with an id are safe to send again");
  }
}
