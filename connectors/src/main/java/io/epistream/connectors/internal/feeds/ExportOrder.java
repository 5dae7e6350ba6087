package io.epistream.connectors.internal.feeds;

import io.epistream.connectors.internal.feeds.Folder.Entry;
import io.epistream.connectors.internal.files.FileExtent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts a folder's files in the order in which they replace each other: that of their times, except
 * that an older export goes before a newer one whenever it was copied there.
 */
final class ExportOrder {
  /** By version, for the files that have been read. */
  private final Map<String, FileExtent> extents = new HashMap<>();

  void learn(Entry file, FileExtent extent) {
    extents.put(file.version(), extent);
  }

  /** Sorts files that are given oldest first, and forgets any others. */
  List<Entry> sort(List<Entry> byTime) {
    extents.keySet().retainAll(byTime.stream().map(Entry::version).collect(Collectors.toSet()));
    List<Entry> sorted = new ArrayList<>();
    List<@Nullable FileExtent> known = new ArrayList<>();
    for (Entry file : byTime) {
      FileExtent own = extents.get(file.version());
      int at = 0;
      while (at < sorted.size() && !isOlder(own, known.get(at))) {
        at++;
      }
      sorted.add(at, file);
      known.add(at, own);
    }
    return sorted;
  }

  /** Returns a newer export whose counts stand in place of some of this file's. */
  Optional<Entry> replacing(Entry file, List<Entry> all) {
    FileExtent own = extents.get(file.version());
    return all.stream()
        .filter(
            other -> {
              FileExtent extent = extents.get(other.version());
              return own != null
                  && extent != null
                  && !other.modified().isAfter(file.modified())
                  && own.isOlderThan(extent)
                  && own.overlaps(extent);
            })
        .findFirst();
  }

  private static boolean isOlder(@Nullable FileExtent one, @Nullable FileExtent other) {
    return one != null && other != null && one.isOlderThan(other);
  }
}
