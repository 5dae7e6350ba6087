package io.epistream.connectors.internal.feeds;

import io.epistream.connectors.internal.files.Batch;
import io.epistream.connectors.internal.files.ReadListener;
import java.time.Duration;
import java.util.Optional;

/**
 * A source of notifications that resumes from a position. One thread polls it; any may close it.
 */
public interface Feed extends AutoCloseable {

  /**
   * What is new. Sending it twice doubles nothing.
   *
   * @param position to be stored once all the events are
   * @param more whether another poll would find more at once
   */
  record Update(Batch events, String position, boolean more) {}

  /** Returns the feed that the settings describe; nothing is read yet. */
  static Feed of(FeedSettings settings, ReadListener listener) {
    return settings.origin() instanceof UrlSettings url
        ? new UrlFeed(settings, url, listener)
        : new FolderFeed(settings, (FolderSettings) settings.origin(), listener);
  }

  /** Returns how long to wait between polls. */
  Duration every();

  /** Reads what has changed since a position, which is empty at first. */
  Optional<Update> poll(String position) throws FeedException;

  /**
   * Notes that the service has lost a location's counts, so that the next update has all of them.
   */
  void forgotten(String disease, String location);

  /** Returns how many of the files that are there now cannot be used. */
  default int unusableFiles() {
    return 0;
  }

  @Override
  default void close() {}
}
