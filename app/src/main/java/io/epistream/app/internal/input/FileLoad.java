package io.epistream.app.internal.input;

import io.epistream.connectors.internal.files.Batch;
import io.epistream.engine.internal.counting.Watermarks;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Notification;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Files that are taken as all there is, so that no parent waits for a town that they lack. */
public final class FileLoad {
  private final Settings settings;
  private final String summary;
  private final boolean isFullExport;

  /** Dropped once it is sent, as the service runs on. */
  private @Nullable Batch batch;

  FileLoad(Settings settings, Batch batch, boolean isFullExport) {
    this.isFullExport = isFullExport;
    this.settings = settings;
    this.batch = batch;
    summary = BatchSummary.of(batch).line();
  }

  public String summary() {
    return summary;
  }

  /** Sends the events, once, and waits until Kafka has them. */
  public void send(String servers, PrintWriter err) throws InterruptedException {
    Batch read = Objects.requireNonNull(batch);
    Batch events = isFullExport ? FullExport.withWithdrawals(read, settings, servers, err) : read;
    batch = null;
    BatchSender.send(events, watermarks(events), settings, servers, err);
  }

  private List<Notification> watermarks(Batch events) {
    Map<String, LocalDate> lastDays = new TreeMap<>();
    for (Notification event : events) {
      // A location outside the hierarchy says nothing of how far the towns have reported.
      if (settings.places(event.getDisease()).parent(event.getLocation()) != null) {
        lastDays.merge(
            event.getDisease(),
            Objects.requireNonNullElse(event.getReportDate(), event.getDate()),
            (a, b) -> a.isAfter(b) ? a : b);
      }
    }
    List<Notification> all = new ArrayList<>();
    lastDays.forEach((disease, day) -> all.addAll(Watermarks.after(settings, disease, day)));
    return all;
  }
}
