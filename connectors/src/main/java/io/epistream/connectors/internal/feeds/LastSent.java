package io.epistream.connectors.internal.feeds;

import io.epistream.connectors.internal.files.Batch;
import io.epistream.connectors.internal.files.Withdrawals;
import io.epistream.schemas.Notification;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Remembers the last batch, so that of a whole new export only the changed periods are sent. */
final class LastSent {
  private final boolean isFullExport;
  private Batch batch = Batch.empty();
  private String position = "";

  /** The last batch that the caller is known to have stored. */
  private Batch stored = batch;

  LastSent(boolean isFullExport) {
    this.isFullExport = isFullExport;
  }

  /** A caller that polls from the last position has stored the last batch; any other gets all. */
  Feed.Update update(String from, Batch whole, String to) {
    Batch changed = from.equals(position) ? whole.since(batch) : whole;
    stored = from.equals(position) ? batch : stored;
    changed = changed.plus(withdrawn(whole));
    batch = whole;
    position = to;
    return new Feed.Update(changed, to, false);
  }

  /** A case whose imputed date has given way to its own would count twice, in any export. */
  private List<Notification> withdrawn(Batch whole) {
    if (!isFullExport && !batch.isQualified() && !stored.isQualified()) {
      return List.of();
    }
    var withdrawals = new Withdrawals(whole);
    Set<List<Object>> covered = new HashSet<>();
    Stream.of(stored, batch)
        .distinct()
        .flatMap(earlier -> StreamSupport.stream(earlier.spliterator(), false))
        .filter(
            event -> isFullExport || (event.getDateImputed() && event.getKind().equals("total")))
        .forEach(withdrawals::see);
    if (isFullExport) {
      return withdrawals.events();
    }
    whole.forEach(event -> covered.add(List.of(event.getDisease(), event.getDate())));
    return withdrawals.events().stream()
        .filter(event -> covered.contains(List.of(event.getDisease(), event.getDate())))
        .toList();
  }

  /** Takes a location as never sent. */
  void forget(String disease, String location) {
    batch = batch.without(disease, location);
    stored = stored.without(disease, location);
  }

  /** Moves the position on with no events. */
  Feed.Update skip(String from, String to) {
    position = from.equals(position) ? to : position;
    return new Feed.Update(Batch.empty(), to, false);
  }
}
