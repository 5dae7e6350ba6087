package io.epistream.connectors.internal.feeds;

import io.epistream.connectors.internal.feeds.Folder.Entry;
import io.epistream.connectors.internal.files.Batch;
import io.epistream.connectors.internal.files.CaseFiles;
import io.epistream.connectors.internal.files.ReadListener;
import io.epistream.connectors.internal.files.UnusableFileException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/**
 * A watched folder. Its files are read together, so that days in separate files add up to their
 * week and a newer export replaces an older; increments are read one by one. The position lists the
 * versions of the files that have been dealt with, an unusable one with a mark.
 */
final class FolderFeed implements Feed {
  private static final String VERSION = "folder-1";
  private static final String UNUSABLE = "!";

  private final FeedSettings settings;
  private final ReadListener listener;
  private final Folder folder;

  private final LastSent last;
  private final AtomicInteger unusable = new AtomicInteger();
  private final ExportOrder order = new ExportOrder();

  FolderFeed(FeedSettings settings, FolderSettings watched, ReadListener listener) {
    this.settings = settings;
    last = new LastSent(settings.options().isFullExport());
    this.listener = listener;
    folder = new Folder(watched, settings.fingerprint());
  }

  @Override
  public Duration every() {
    return settings.every();
  }

  @Override
  public int unusableFiles() {
    return unusable.get();
  }

  @Override
  public void forgotten(String disease, String location) {
    last.forget(disease, location);
  }

  @Override
  public Optional<Update> poll(String position) throws FeedException {
    Set<String> done =
        new HashSet<>(
            position.startsWith(VERSION + " ") ? List.of(position.split(" ")) : List.of());
    List<Entry> all = list();
    List<Entry> files =
        all.stream().filter(file -> !done.contains(UNUSABLE + file.version())).toList();
    unusable.set(all.size() - files.size());
    List<Entry> fresh = files.stream().filter(file -> !done.contains(file.version())).toList();
    if (settings.options().isIncrements()) {
      List<Entry> ready = fresh.stream().filter(Entry::settled).toList();
      return ready.isEmpty()
          ? Optional.empty()
          : Optional.of(
              new Update(read(ready.subList(0, 1), done), position(all, done), ready.size() > 1));
    }
    // Leaving out a file that is being rewritten would let an older one undo its corrections.
    boolean removed = hasLostAFile(done, all) && !files.isEmpty();
    if (!fresh.stream().allMatch(Entry::settled)
        || (fresh.isEmpty() && !(removed && folder.isSettled()))) {
      return Optional.empty();
    }
    Batch whole = read(files, done);
    String next = position(all, done);
    boolean anyUsable = removed || fresh.stream().anyMatch(file -> done.contains(file.version()));
    return Optional.of(anyUsable ? last.update(position, whole, next) : last.skip(position, next));
  }

  /** A file that is taken away may have hidden another's counts, which then stand again. */
  private static boolean hasLostAFile(Set<String> done, List<Entry> all) {
    Set<String> present = all.stream().map(Entry::version).collect(Collectors.toSet());
    return done.stream()
        .anyMatch(
            version ->
                !version.equals(VERSION)
                    && !version.startsWith(UNUSABLE)
                    && !present.contains(version));
  }

  private Batch read(List<Entry> files, Set<String> done) throws FeedException {
    Set<String> known = Set.copyOf(done);
    var notes = new NewFilesListener();
    List<Entry> guessed = order.sort(files);
    CaseFiles reader = add(guessed, known, done, notes);
    // Only reading a file shows that it is an older export.
    List<Entry> usable = files.stream().filter(file -> done.contains(file.version())).toList();
    List<Entry> sorted = order.sort(usable);
    if (!settings.options().addsFiles()
        && !sorted.equals(
            guessed.stream().filter(file -> done.contains(file.version())).toList())) {
      notes = new NewFilesListener();
      reader = add(sorted, known, done, notes);
      sorted.stream()
          .filter(file -> !known.contains(file.version()))
          .forEach(file -> warnIfOlder(file, sorted));
    }
    notes.release();
    // A file that changed while it was read may have been read in part.
    Set<String> now = list().stream().map(Entry::version).collect(Collectors.toSet());
    if (!files.stream().allMatch(file -> now.contains(file.version()))) {
      throw new FeedException("a file changed while it was read", every());
    }
    try {
      return reader.finish();
    } catch (UnusableFileException e) {
      throw new FeedException(String.valueOf(e.getMessage()), every().plusMinutes(10));
    } finally {
      notes.release();
    }
  }

  private CaseFiles add(
      List<Entry> files, Set<String> known, Set<String> done, NewFilesListener notes)
      throws FeedException {
    var reader = new CaseFiles(settings.options(), settings.context(), notes);
    for (Entry file : files) {
      if (!Files.isReadable(file.path())) {
        throw new FeedException(file.name() + ": permission denied, or moved away", every());
      }
      notes.isNewFile = !known.contains(file.version());
      try {
        order.learn(file, reader.add(file.path(), file.name()).lastExtent());
        done.add(file.version());
      } catch (UnusableFileException e) {
        notes.release();
        listener.problem(e.getMessage() + "; the file is left out until it changes");
        done.remove(file.version());
        done.add(UNUSABLE + file.version());
        unusable.incrementAndGet();
      }
    }
    return reader;
  }

  private void warnIfOlder(Entry file, List<Entry> all) {
    order
        .replacing(file, all)
        .ifPresent(
            newer ->
                listener.problem(
                    "%s: warning: it ends before %s, so it is taken for an older export and replaces none of that file's counts; if it is the right one, remove %2$s"
                        .formatted(file.name(), newer.name())));
  }

  /**
   * Holds what is said about new files until their order is sure, and drops what is said of others.
   */
  private final class NewFilesListener implements ReadListener {
    private final List<Runnable> held = new ArrayList<>();
    private boolean isNewFile;

    @Override
    public void note(String message) {
      if (isNewFile) {
        held.add(() -> listener.note(message));
      }
    }

    @Override
    public void problem(String message) {
      if (isNewFile) {
        held.add(() -> listener.problem(message));
      }
    }

    void release() {
      held.forEach(Runnable::run);
      held.clear();
    }
  }

  private List<Entry> list() throws FeedException {
    try {
      return folder.list();
    } catch (IOException e) {
      String reason =
          e instanceof FileSystemException
              ? "there is no such folder, or no permission"
              : e.getMessage();
      throw new FeedException("cannot list " + folder.path() + ": " + reason, every());
    }
  }

  private static String position(List<Entry> files, Set<String> done) {
    return files.stream()
        .map(file -> done.contains(file.version()) ? file.version() : UNUSABLE + file.version())
        .filter(done::contains)
        .collect(Collectors.joining(" ", VERSION + " ", ""));
  }
}
