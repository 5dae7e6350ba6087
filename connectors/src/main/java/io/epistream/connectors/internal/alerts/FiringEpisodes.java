package io.epistream.connectors.internal.alerts;

import io.epistream.schemas.Alert;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The episodes of one partition that are firing, as far as one receiver is concerned. They depend
 * on the records and the receiver's history alone, so reading the partition again restores them.
 */
final class FiringEpisodes {
  private final Receiver receiver;
  private final ReceiverHistory history;
  private final Map<String, PublishedAlert> firing = new HashMap<>();

  /** The resolutions of announced episodes, by subject, until its next episode. */
  private final Map<String, PublishedAlert> resolved = new HashMap<>();

  /** The current episodes that began in history, by subject: their end is no news either. */
  private final Map<String, Unannounced> unannounced = new HashMap<>();

  /** The latest start of an episode, by subject and state. */
  private final Map<String, LocalDate> latestStarts = new HashMap<>();

  enum Relevance {
    NEWS,
    HISTORY,
    NOT_WANTED
  }

  private record Unannounced(EncodedAlert encoded, PublishedAlert change) {}

  FiringEpisodes(Receiver receiver, ReceiverHistory history) {
    this.receiver = receiver;
    this.history = history;
  }

  /**
   * Marks a change that does not start after every earlier episode of its subject. An id is made
   * from that start, so it comes again when a location is forgotten and its history is sent again.
   */
  PublishedAlert identify(PublishedAlert change, long offset) {
    Alert alert = change.alert();
    String key = change.subject() + "/" + alert.getState();
    LocalDate latest = latestStarts.get(key);
    if (latest != null && !alert.getSince().isAfter(latest)) {
      return new PublishedAlert(alert, change.published(), null, offset);
    }
    latestStarts.put(key, alert.getSince());
    return change;
  }

  Relevance follow(EncodedAlert encoded, PublishedAlert change) {
    String subject = change.subject();
    boolean wasAnnounced = firing.remove(subject) != null;
    boolean wasHistory = unannounced.remove(subject) != null;
    resolved.remove(subject);
    if (!change.isFiring() && wasAnnounced) {
      resolved.put(subject, change);
      return Relevance.NEWS;
    }
    if (!receiver.filter().takes(change.alert())) {
      return Relevance.NOT_WANTED;
    }
    if (!change.isFiring()) {
      return wasHistory || isHistory(change) ? Relevance.HISTORY : Relevance.NEWS;
    }
    if (isHistory(change) && !history.announced().contains(change.alert().getId())) {
      unannounced.put(subject, new Unannounced(encoded, change));
      return Relevance.HISTORY;
    }
    firing.put(subject, change);
    return Relevance.NEWS;
  }

  /** Returns the firing alerts, and the resolutions that were published after a time. */
  Stream<PublishedAlert> toRepeat(Instant resolvedAfter) {
    resolved.values().removeIf(change -> change.published().isBefore(resolvedAfter));
    return Stream.concat(firing.values().stream(), resolved.values().stream());
  }

  Stream<String> unannouncedSeries() {
    return unannounced.values().stream().map(episode -> episode.change().series());
  }

  /**
   * Takes as announced the episodes that began in history and have outlasted a current report day.
   *
   * @param current that day, by series
   * @return the alerts to send for them
   */
  List<Backlog.PendingAlert> announce(Map<String, LocalDate> current, Instant now) {
    List<Backlog.PendingAlert> due = new ArrayList<>();
    for (Unannounced episode : List.copyOf(unannounced.values())) {
      Alert alert = episode.change().alert();
      LocalDate day = current.get(episode.change().series());
      if (day != null && !day.isBefore(alert.getAsOf())) {
        var late = new PublishedAlert(alert, now, day, episode.change().repeatAt());
        unannounced.remove(late.subject());
        firing.put(late.subject(), late);
        due.add(new Backlog.PendingAlert(episode.encoded(), late, now));
      }
    }
    return due;
  }

  private boolean isHistory(PublishedAlert change) {
    Instant dayEnd = change.alert().getAsOf().plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
    return Duration.between(dayEnd, change.published()).compareTo(receiver.maxAge()) > 0
        || Duration.between(change.published(), history.joined()).compareTo(receiver.maxAge()) > 0;
  }
}
