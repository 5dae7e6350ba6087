package io.epistream.benchmarks.forecasting;

import io.epistream.app.internal.input.FileInput;
import io.epistream.engine.internal.forecasting.Forecasting;
import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Series;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine;

/**
 * The CPU time of one day's estimate and whole ensemble for a daily series, refits included,
 * against one fit of R's {@code auto.arima} to 120 days of the same series.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 4, time = 2)
public class ForecastCost {
  /** The file and its options, one word to a line. */
  @Param("")
  public String input = "";

  private final Settings settings = Settings.parse("");
  private final Surveillance surveillance = new Surveillance(settings);
  private final Forecasting forecasting = new Forecasting(settings);
  private final List<Notification> events = new ArrayList<>();
  private final List<Series> days = new ArrayList<>();

  /** The process's CPU time, which a crowded machine does not inflate and the collector is in. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Cost {
    public long nanos;
    public long forecasts;

    @Setup(Level.Iteration)
    public void reset() {
      nanos = 0;
      forecasts = 0;
    }
  }

  /** Takes the first location of a file, with the options of {@code replay}. */
  public static void main(String[] args) throws RunnerException, IOException, InterruptedException {
    var series = new ForecastCost();
    series.input = String.join("\n", args);
    series.read();
    Collection<RunResult> runs =
        new Runner(
                new OptionsBuilder()
                    .include(ForecastCost.class.getName())
                    .param("input", series.input)
                    .build())
            .run();
    double fit = AutoArima.seconds(series.days.get(series.days.size() - 1).getCases());
    System.out.printf("%none auto.arima fit: %.0f ms of CPU%n", fit * 1e3);
    for (RunResult run : runs) {
      double seconds = counter(run, "nanos") / counter(run, "forecasts") / 1e9;
      String name = run.getPrimaryResult().getLabel();
      System.out.printf(
          "%s: %.2f ms of CPU, 1/%.0f of that fit%n", name, seconds * 1e3, fit / seconds);
    }
  }

  @Setup
  public void read() {
    FileInput files = CommandLine.populateCommand(new FileInput(), input.split("\n"));
    files.read(settings).byLocation().get(0).forEach(events::add);
    new EventReplay(surveillance)
        .replay(
            events,
            record -> {
              if (record instanceof Series series) {
                days.add(series);
              }
            },
            (event, fault) -> {});
  }

  /**
   * Every day of the series, through the ledger, the estimator, the alert rules and the ensemble.
   */
  @Benchmark
  public void eachDay(Cost cost, Blackhole results) {
    byte[][] memory = new byte[1][];
    cost.nanos -= cpuNanos();
    new EventReplay(surveillance)
        .replay(
            events,
            record -> {
              if (record instanceof Series series) {
                Forecasting.Update update = forecasting.update(memory[0], series);
                memory[0] = update.memory();
                results.consume(update.forecasts());
                cost.forecasts++;
              }
            },
            (event, fault) -> {});
    cost.nanos += cpuNanos();
  }

  /** The ensemble's dearest day: history it has not seen, so every search and the rehearsal. */
  @Benchmark
  public void firstReport(Cost cost, Blackhole results) {
    cost.nanos -= cpuNanos();
    for (int day = days.size() / 2; day < days.size(); day += 5) {
      results.consume(forecasting.update(null, days.get(day)));
      cost.forecasts++;
    }
    cost.nanos += cpuNanos();
  }

  private static long cpuNanos() {
    return ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
        .getProcessCpuTime();
  }

  private static double counter(RunResult run, String name) {
    return Objects.requireNonNull(run.getSecondaryResults().get(name)).getScore();
  }
}
