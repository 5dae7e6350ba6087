package io.epistream.connectors.internal.feeds;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists a folder's files. Listing, unlike change events, also works on a network share. */
final class Folder {
  private static final Logger LOG = LoggerFactory.getLogger(Folder.class);
  private static final int MAX_FILES = 20_000;
  private static final Pattern UNFINISHED =
      Pattern.compile(
          "(?i)[.~].*|.*(~|\\.(tmp|temp|part|partial|filepart|crdownload))|thumbs\\.db|desktop\\.ini");

  /**
   * One version of a file.
   *
   * @param settled whether it has stayed the same for long enough to be taken as complete
   */
  record Entry(Path path, Instant modified, String version, boolean settled) {
    String name() {
      return String.valueOf(path.getFileName());
    }
  }

  private final Path path;
  private final PathMatcher pattern;
  private final Duration settle;
  private final String fingerprint;
  private Map<String, Long> firstSeen = Map.of();
  private long changedAt = System.nanoTime();

  Folder(FolderSettings settings, String fingerprint) {
    this.fingerprint = fingerprint;
    path = settings.path();
    pattern = settings.pattern();
    settle = settings.settle();
  }

  Path path() {
    return path;
  }

  /** Returns the files, the oldest first. */
  List<Entry> list() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(path)) {
      files = all.filter(this::isWanted).limit(MAX_FILES + 1L).toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    if (files.size() > MAX_FILES) {
      throw new IOException("it holds more than " + MAX_FILES + " files; move the old ones away");
    }
    List<Entry> entries = new ArrayList<>();
    Map<String, Long> seen = new HashMap<>();
    for (Path file : files) {
      try {
        entries.add(entry(file, seen));
      } catch (NoSuchFileException e) {
        LOG.debug("A file left {} while it was listed", path);
      }
    }
    changedAt = seen.keySet().equals(firstSeen.keySet()) ? changedAt : System.nanoTime();
    firstSeen = seen;
    entries.sort(Comparator.comparing(Entry::modified).thenComparing(Entry::name));
    return entries;
  }

  /**
   * Whether the last listings have been the same for long enough that no file is being replaced.
   */
  boolean isSettled() {
    return Duration.ofNanos(System.nanoTime() - changedAt).compareTo(settle) >= 0;
  }

  private boolean isWanted(Path file) {
    Path name = path.relativize(file);
    return pattern.matches(name)
        && !UNFINISHED.matcher(name.toString()).matches()
        && Files.isRegularFile(file);
  }

  /** Goes by our own clock, since a share's may be off and a copy may keep the old time. */
  private Entry entry(Path file, Map<String, Long> seen) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    Instant modified = attributes.lastModifiedTime().toInstant();
    String version =
        Fingerprint.of(fingerprint + file.getFileName() + "/" + attributes.size() + "/" + modified);
    long now = System.nanoTime();
    long since = firstSeen.getOrDefault(version, now);
    seen.put(version, since);
    return new Entry(file, modified, version, Duration.ofNanos(now - since).compareTo(settle) >= 0);
  }
}
