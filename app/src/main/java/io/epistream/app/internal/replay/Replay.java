package io.epistream.app.internal.replay;

import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.cli.Progress;
import io.epistream.connectors.internal.files.Batch;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.forecasting.Forecasting;
import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.replay.ForecastingListener;
import io.epistream.engine.internal.replay.LocationLog;
import io.epistream.engine.internal.replay.ParentLog;
import io.epistream.engine.internal.replay.ParentLogs;
import io.epistream.engine.internal.replay.ServiceLog;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.engine.internal.surveillance.SurveillanceListener;
import io.epistream.schemas.Notification;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs files or a service's log through surveillance and forecasting, one location on each core.
 */
public final class Replay {
  /** Finished locations wait in memory for their turn; this many per core bounds that. */
  private static final int AHEAD_PER_CORE = 4;

  /** Takes the closed results, forecasts and alerts of one disease and location, on one thread. */
  public interface Collector extends SurveillanceListener {
    void rejected(Notification event, Fault fault);

    /** Follows the location's last result. */
    default void complete() {}
  }

  private interface LocationRun {
    void run(SurveillanceListener results, Collector collector, Progress progress);
  }

  private final Surveillance surveillance;
  private final @Nullable Forecasting forecasting;

  public Replay(Settings settings, boolean forecasts) {
    surveillance = new Surveillance(settings);
    forecasting = forecasts ? new Forecasting(settings) : null;
  }

  /**
   * Replays a batch, with a progress bar on {@code err}.
   *
   * @param finished takes each location's collector on the calling thread, in order of location
   */
  public <C extends Collector> void run(
      Batch batch, Supplier<C> collectors, Consumer<C> finished, PrintWriter err) {
    var parents = new ParentLogs();
    List<LocationRun> locations = new ArrayList<>();
    for (Iterable<Notification> events : batch.byLocation()) {
      locations.add(
          (results, collector, progress) ->
              new EventReplay(surveillance)
                  .replayLeaves(
                      () ->
                          StreamSupport.stream(events.spliterator(), false)
                              .peek(event -> progress.step())
                              .iterator(),
                      parents.gathering(results),
                      collector::rejected));
    }
    run("Replaying", locations, batch.size(), collectors, finished, err);
    runParents(
        parents,
        (parent, results) -> parent.replayFiles(surveillance, results),
        collectors,
        finished,
        err);
  }

  <C extends Collector> void run(
      ServiceLog log, Supplier<C> collectors, Consumer<C> finished, PrintWriter err) {
    List<LocationRun> locations = new ArrayList<>();
    for (LocationLog location : log.locations()) {
      locations.add(
          (results, collector, progress) -> {
            location.replay(surveillance, log.parents().gathering(results), collector::rejected);
            progress.step();
          });
    }
    run("Replaying", locations, locations.size(), collectors, finished, err);
    runParents(
        log.parents(),
        (parent, results) -> parent.replayLog(surveillance, results),
        collectors,
        finished,
        err);
  }

  private <C extends Collector> void runParents(
      ParentLogs parents,
      BiConsumer<ParentLog, SurveillanceListener> replay,
      Supplier<C> collectors,
      Consumer<C> finished,
      PrintWriter err) {
    List<LocationRun> runs = new ArrayList<>();
    for (ParentLog parent : parents.all()) {
      runs.add(
          (results, collector, progress) -> {
            replay.accept(parent, results);
            progress.step();
          });
    }
    if (!runs.isEmpty()) {
      run("Parents", runs, runs.size(), collectors, finished, err);
    }
  }

  Surveillance surveillance() {
    return surveillance;
  }

  private <C extends Collector> void run(
      String task,
      List<LocationRun> locations,
      long steps,
      Supplier<C> collectors,
      Consumer<C> finished,
      PrintWriter err) {
    int cores = Runtime.getRuntime().availableProcessors();
    ExecutorService pool = Executors.newFixedThreadPool(cores);
    try (var progress = new Progress(task, steps, err)) {
      Deque<Future<C>> running = new ArrayDeque<>();
      for (LocationRun location : locations) {
        C collector = collectors.get();
        var results = new ForecastingListener(forecasting, collector);
        running.add(
            pool.submit(
                () -> {
                  location.run(results, collector, progress);
                  collector.complete();
                  return collector;
                }));
        if (running.size() >= cores * AHEAD_PER_CORE) {
          finished.accept(await(running.remove()));
        }
      }
      running.forEach(location -> finished.accept(await(location)));
    } finally {
      pool.shutdownNow();
    }
  }

  private static <C> C await(Future<C> location) {
    try {
      return location.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("the replay was interrupted");
    }
  }
}
