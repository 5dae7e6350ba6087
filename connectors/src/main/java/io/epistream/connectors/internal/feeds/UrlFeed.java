package io.epistream.connectors.internal.feeds;

import io.epistream.connectors.internal.feeds.Pages.Page;
import io.epistream.connectors.internal.files.Batch;
import io.epistream.connectors.internal.files.CaseFiles;
import io.epistream.connectors.internal.files.ReadListener;
import io.epistream.connectors.internal.files.UnusableFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A polled URL, which is read whole whenever it has changed. */
final class UrlFeed implements Feed {
  private static final Duration RETRY = Duration.ofMinutes(1);

  private final FeedSettings settings;
  private final ReadListener listener;
  private final Duration every;
  private final Pages pages;
  private final LastSent last;

  UrlFeed(FeedSettings settings, UrlSettings url, ReadListener listener) {
    this.settings = settings;
    last = new LastSent(settings.options().isFullExport());
    this.listener = listener;
    every = settings.every();
    var download =
        new Download(url.headers(), url.timeout(), every.compareTo(RETRY) < 0 ? every : RETRY);
    pages =
        new Pages(
            url.address(),
            download,
            settings.options().maxBytes(),
            warning -> listener.problem(url.address().url().getHost() + ": " + warning));
  }

  @Override
  public Duration every() {
    return every;
  }

  @Override
  public void forgotten(String disease, String location) {
    last.forget(disease, location);
  }

  @Override
  public Optional<Update> poll(String position) throws FeedException {
    try {
      // Readable by this user alone, as it may hold personal data.
      Path file = Files.createTempFile("epistream-", ".download");
      try {
        return poll(position, file);
      } finally {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw pages
          .download()
          .failure("cannot keep the download in the temporary folder: " + e.getMessage());
    } catch (UnusableFileException e) {
      throw new FeedException(String.valueOf(e.getMessage()), every);
    }
  }

  @Override
  public void close() {
    pages.download().close();
  }

  private Optional<Update> poll(String position, Path file) throws FeedException, IOException {
    UrlPosition before = UrlPosition.parse(position, settings.fingerprint());
    Optional<List<Page>> fetched = pages.fetch(before.pages(), file);
    if (fetched.isEmpty()) {
      return Optional.empty();
    }
    var now = new UrlPosition(Fingerprint.of(file), fetched.get());
    String next = now.text(settings.fingerprint());
    if (now.content().equals(before.content())) {
      return now.equals(before) ? Optional.empty() : Optional.of(last.skip(position, next));
    }
    Batch whole =
        new CaseFiles(settings.options(), settings.context(), listener)
            .add(file, pages.address().url().getHost())
            .finish();
    return Optional.of(last.update(position, whole, next));
  }
}
