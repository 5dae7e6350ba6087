package io.epistream.app.internal.service;

import io.epistream.app.internal.cli.Progress;
import io.epistream.app.internal.component.ServiceContext;
import io.epistream.app.internal.topics.TopologyBacklog;
import io.micrometer.core.instrument.Counter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.TopicPartition;

/** Shows a ready service's progress through the notifications that have been sent to it. */
final class LoadProgress {
  private static final int STEPS = 100;

  /** An event is read as a notification, again once it is rekeyed, and last by the parents. */
  private static final int PASSES = 3;

  /** Longer than a provisional result waits for a lull, and then for its commit. */
  private static final Duration LULL = Duration.ofSeconds(3);

  /** Beside live feeds the results never pause. */
  private static final Duration LONGEST_TAIL = Duration.ofMinutes(2);

  private static final Duration ASK_EVERY = Duration.ofMillis(400);

  private final Service service;
  private final Foreground foreground;
  private long askedAt = System.nanoTime();
  private long resultAt;
  private long results;
  private long done;
  private long left;
  private long shown;

  LoadProgress(Service service, Foreground foreground) {
    this.service = service;
    this.foreground = foreground;
  }

  /** Waits until the results are on the dashboard; returns false if the user stops it first. */
  boolean await(PrintWriter err) throws InterruptedException {
    ServiceContext context = service.context();
    try (var backlog =
            new TopologyBacklog(context.settings(), context.bootstrapServers(), "surveillance");
        var bar = new Progress("Estimating", STEPS, err)) {
      for (int pass = 0; pass < PASSES; pass++) {
        Map<TopicPartition, Long> ends = backlog.ends();
        left = backlog.before(ends);
        if (!poll(() -> hasRead(backlog, ends, bar))) {
          return false;
        }
      }
      long start = System.nanoTime();
      resultAt = start;
      if (!poll(() -> hasPaused() || System.nanoTime() - start > LONGEST_TAIL.toNanos())) {
        return false;
      }
      bar.stepTo(STEPS);
    }
    printRejections(err);
    return true;
  }

  /** The work grows as events are rekeyed, so the bar only ever waits, and never goes back. */
  private boolean hasRead(TopologyBacklog backlog, Map<TopicPartition, Long> ends, Progress bar) {
    long stillLeft = backlog.before(ends);
    done += left - stillLeft;
    left = stillLeft;
    Map<TopicPartition, Long> now = backlog.ends();
    shown = Math.max(shown, (STEPS - 1) * done / Math.max(1, done + backlog.before(now)));
    bar.stepTo(shown);
    return left == 0;
  }

  private boolean hasPaused() {
    long read = service.estimatesRead();
    if (read != results) {
      results = read;
      resultAt = System.nanoTime();
    }
    return System.nanoTime() - resultAt > LULL.toNanos();
  }

  private boolean poll(BooleanSupplier condition) throws InterruptedException {
    return foreground.await(
        service.context().health(),
        () -> {
          if (System.nanoTime() - askedAt < ASK_EVERY.toNanos()) {
            return false;
          }
          askedAt = System.nanoTime();
          return condition.getAsBoolean();
        });
  }

  private void printRejections(PrintWriter err) {
    for (Counter reason : service.context().meters().find("epistream.rejections").counters()) {
      if (reason.count() > 0) {
        err.printf(
            Locale.ROOT,
            "Not counted, as %s: %,.0f; the events are on %s%n",
            reason.getId().getTag("reason"),
            reason.count(),
            service.context().settings().topics().rejected());
      }
    }
  }
}
