package io.epistream.connectors.internal.files;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Objects;
import java.util.Set;

/** The locations and the report days that one file holds. */
public final class FileExtent {
  private final Set<LocationCounts.Name> names = new HashSet<>();
  private final IntSummaryStatistics days = new IntSummaryStatistics();

  FileExtent(Collection<LocationCounts> places) {
    for (LocationCounts place : places) {
      names.add(place.name);
      place.cells.reports().forEach(days);
      place.records.forEach(
          record ->
              days.accept(
                  Days.of(Objects.requireNonNullElse(record.getReportDate(), record.getDate()))));
    }
  }

  /**
   * Whether this is an earlier export of what another file holds: it ends sooner, and starts no
   * later or has most of that file's days. One that corrects a few days in the middle is not.
   */
  public boolean isOlderThan(FileExtent other) {
    return days.getCount() > 0
        && days.getMax() < other.days.getMax()
        && (days.getMin() <= other.days.getMin() || 2 * length() > other.length())
        && !Collections.disjoint(names, other.names);
  }

  /** Whether it has any of another file's days. */
  public boolean overlaps(FileExtent other) {
    return days.getMin() <= other.days.getMax() && other.days.getMin() <= days.getMax();
  }

  private long length() {
    return days.getMax() - days.getMin() + 1L;
  }
}
