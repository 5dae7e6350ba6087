package io.epistream.app.internal.input;

import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.component.ServiceContext;
import io.epistream.connectors.internal.cluster.Checkpoints;
import io.epistream.connectors.internal.feeds.Feed;
import io.epistream.connectors.internal.feeds.FeedException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Polls one feed and sends what is new, for as long as this instance owns it. */
final class FeedRunner {
  private static final Duration RETRY = Duration.ofSeconds(10);
  private static final long STOP_MILLIS = 6000;
  private static final int MAX_DOUBLINGS = 10;

  private final SharedFeed shared;
  private final Feed feed;
  private final ServiceContext context;
  private final FeedMeters meters;
  private final FeedLog log;
  private final Thread thread;
  private volatile boolean stopped;
  private @Nullable FeedWriter writer;
  private @Nullable ForgottenLocations forgotten;
  private String lastFault = "";
  private int failuresInARow;

  /** Remembers nothing of earlier readings, since another owner may have sent others since. */
  FeedRunner(SharedFeed shared, ServiceContext context, FeedMeters meters) {
    this.shared = shared;
    this.context = context;
    this.meters = meters;
    log = new FeedLog(shared.name());
    feed = Feed.of(shared.settings(), log);
    thread = new Thread(this::run, "feed-" + shared.name());
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  void stop() {
    stopped = true;
    feed.close();
    thread.interrupt();
    try {
      thread.join(STOP_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (!stopped) {
        Thread.sleep(poll().toMillis());
      }
    } catch (InterruptedException e) {
      // Kafka's clients do not close on an interrupted thread, and this one ends here.
      stopped = true;
    } finally {
      closeWriter();
      if (forgotten != null) {
        Thread.interrupted();
        forgotten.close();
      }
    }
  }

  /** Returns how long to wait before the next poll. */
  private Duration poll() {
    try {
      boolean more = sendWhatIsNew();
      if (failuresInARow > 0) {
        log.note("works again");
      }
      failuresInARow = 0;
      lastFault = "";
      meters.succeeded();
      return more ? Duration.ZERO : feed.every();
    } catch (FeedException e) {
      return failed(String.valueOf(e.getMessage()), e.retryAfter());
    } catch (IOException e) {
      return failed("cannot read its position in the data directory: " + e.getMessage(), RETRY);
    } catch (RuntimeException e) {
      closeWriter();
      return failed(describe(e), RETRY);
    }
  }

  /** The writer is opened before the source is read, so no later owner has seen a newer source. */
  private boolean sendWhatIsNew() throws FeedException, IOException {
    if (writer == null || writer.isExpired()) {
      closeWriter();
      writer = new FeedWriter(shared, context);
    }
    FeedWriter current = writer;
    if (forgotten == null) {
      forgotten = new ForgottenLocations(context);
    }
    forgotten.tell(feed);
    Optional<Feed.Update> polled = feed.poll(current.position());
    meters.unusable(feed.unusableFiles());
    if (polled.isEmpty()) {
      return false;
    }
    Feed.Update update = polled.get();
    current.write(update.events(), update.position());
    if (update.events().size() > 0) {
      log.note("sent " + update.events().size() + " events");
    }
    meters.sent(update.events().size(), update.events().badRows());
    return update.more();
  }

  private void closeWriter() {
    FeedWriter closing = writer;
    writer = null;
    if (closing != null) {
      boolean interrupted = Thread.interrupted();
      try {
        closing.close();
      } catch (KafkaException e) {
        log.note("its producer did not close cleanly: " + Failure.rootMessage(e));
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static String describe(RuntimeException error) {
    if (error instanceof KafkaException
        || error instanceof Failure
        || error instanceof Checkpoints.LaterReleaseException) {
      return "cannot write to Kafka: " + Failure.rootMessage(error);
    }
    // The message of an unforeseen exception could quote a row.
    StackTraceElement[] stack = error.getStackTrace();
    return error.getClass().getName() + (stack.length == 0 ? "" : " at " + stack[0]);
  }

  /** The wait doubles up to the feed's own interval, and is never less than the source asks. */
  private Duration failed(String fault, Duration wait) {
    if (stopped) {
      return Duration.ZERO;
    }
    if (!fault.equals(lastFault)) {
      log.problem(fault + "; it will be tried again");
    }
    lastFault = fault;
    meters.failed();
    long doubled = wait.toMillis() << Math.min(failuresInARow++, MAX_DOUBLINGS);
    return Duration.ofMillis(Math.max(wait.toMillis(), Math.min(doubled, feed.every().toMillis())));
  }
}
