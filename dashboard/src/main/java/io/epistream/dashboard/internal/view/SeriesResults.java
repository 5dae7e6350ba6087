package io.epistream.dashboard.internal.view;

import io.epistream.dashboard.internal.http.JsonObject;
import io.epistream.schemas.Calibration;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** What is remembered of one series. The {@link ResultsView} guards it. */
final class SeriesResults {
  private record SeriesRecord(SerializedRecord<Series> series, RecentCases recent) {}

  private record PublishedEpisode(AlertEpisode episode, long publishedAt) {}

  private final SeriesId id;
  private final PlaceFacts place;
  private final String name;
  private final LatestResult<Estimate> estimates = new LatestResult<>();
  private final EstimateHistory history = new EstimateHistory();
  private final LatestResult<SeriesRecord> curves =
      new LatestResult<>(curve -> curve.series().release());
  private final LatestResult<SerializedRecord<Forecast>> forecasts =
      new LatestResult<>(SerializedRecord::release);
  private final LatestResult<SerializedRecord<Calibration>> calibrations =
      new LatestResult<>(SerializedRecord::release);

  /**
   * By id, the last record of each: alerts are read in their order. Of one moment, the end stands.
   */
  private final Map<String, PublishedEpisode> episodes = new HashMap<>();

  private @Nullable SeriesOverview row;

  SeriesResults(SeriesId id, PlaceFacts place) {
    this.id = id;
    this.place = place;
    // The line feeds sort a place's total before its strains, and no search term spans them.
    name =
        SeriesSearch.fold(
            String.join("\n", place.name(), id.location(), id.disease(), id.strainOrEmpty()));
  }

  SeriesId id() {
    return id;
  }

  void accept(
      SpecificRecordBase record, long publishedAt, int historyLimit, OverflowFile overflow) {
    row = null;
    if (record instanceof Estimate estimate) {
      estimates.offer(estimate.getAsOf(), estimate.getProvisional(), publishedAt, () -> estimate);
      if (!estimate.getProvisional()) {
        history.put(estimate, publishedAt, historyLimit);
      }
    } else if (record instanceof Series series) {
      curves.offer(
          series.getAsOf(),
          series.getProvisional(),
          publishedAt,
          () ->
              new SeriesRecord(new SerializedRecord<>(series, overflow), new RecentCases(series)));
    } else if (record instanceof Forecast forecast && forecast.getModel().equals("ensemble")) {
      forecasts.offer(
          forecast.getAsOf(),
          forecast.getProvisional(),
          publishedAt,
          () -> new SerializedRecord<>(forecast, overflow));
    } else if (record instanceof Calibration fit) {
      calibrations.offer(
          fit.getAsOf(),
          fit.getProvisional(),
          publishedAt,
          () -> new SerializedRecord<>(fit, overflow));
    }
  }

  /** Adds an episode or its end; returns whether that ended it. */
  boolean add(AlertEpisode episode, long publishedAt) {
    row = null;
    PublishedEpisode before = episodes.get(episode.id());
    boolean hadEnded = before != null && !before.episode().firing();
    if (before == null || !hadEnded || publishedAt != before.publishedAt()) {
      episodes.put(episode.id(), new PublishedEpisode(episode, publishedAt));
    }
    return !episode.firing() && !hadEnded;
  }

  /** Drops an episode that has ended, unless its id fires again. */
  void remove(AlertEpisode episode) {
    row = null;
    episodes.computeIfPresent(
        episode.id(), (unused, last) -> last.episode().firing() ? last : null);
  }

  /** Drops what was published at or before a time in epoch milliseconds. */
  void removeUpTo(long time) {
    row = null;
    history.removeUpTo(time);
    Stream.of(estimates, curves, forecasts, calibrations).forEach(kind -> kind.removeUpTo(time));
    episodes.values().removeIf(last -> last.publishedAt() <= time);
  }

  /** Returns whether there is more than forecasts and fits, which can trail a retirement. */
  boolean isUnderSurveillance() {
    return !estimates.isEmpty() || !curves.isEmpty() || !episodes.isEmpty();
  }

  boolean isEmpty() {
    return !isUnderSurveillance() && forecasts.isEmpty() && calibrations.isEmpty();
  }

  List<AlertEpisode> episodes() {
    return episodes.values().stream()
        .map(PublishedEpisode::episode)
        .sorted(AlertEpisode.ORDER)
        .toList();
  }

  void trim(int historyLimit) {
    history.trim(historyLimit);
  }

  SeriesOverview row(ViewSettings settings) {
    if (row == null) {
      Estimate estimate = estimates.newest();
      SeriesRecord curve = curves.newest();
      RecentCases recent = curve == null ? null : curve.recent();
      row =
          new SeriesOverview(
              id,
              place,
              name,
              estimate,
              estimates.closed(),
              recent,
              episodes().stream().filter(AlertEpisode::firing).toList(),
              settings.staleDays(id.disease(), recent));
    }
    return row;
  }

  /** Returns the newest curve, if there is one. */
  @Nullable Series series() {
    SeriesRecord curve = curves.newest();
    return curve == null ? null : curve.series().get();
  }

  /** Adds the records behind a series' page to its row. */
  JsonObject detail(JsonObject json) {
    SeriesRecord curve = curves.newest();
    SeriesRecord closedCurve = curves.behindProvisional();
    return json.with("history", history.json())
        .with("series", curve == null ? null : curve.series().get())
        .with("forecast", deserialize(forecasts.newest()))
        .with("calibration", deserialize(calibrations.newest()))
        .with(
            "last_closed",
            JsonObject.of("series", closedCurve == null ? null : closedCurve.series().get())
                .with("forecast", deserialize(forecasts.behindProvisional()))
                .with("calibration", deserialize(calibrations.behindProvisional())));
  }

  private static @Nullable SpecificRecordBase deserialize(
      @Nullable SerializedRecord<?> serialized) {
    return serialized == null ? null : serialized.get();
  }
}
