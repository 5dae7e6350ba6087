package io.epistream.app.internal.backtest;

import io.epistream.app.internal.cli.ConfigOption;
import io.epistream.app.internal.cli.DayRange;
import io.epistream.app.internal.cli.UsageException;
import io.epistream.app.internal.input.FileInput;
import io.epistream.app.internal.replay.Replay;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.forecasting.Forecasting;
import io.epistream.engine.internal.records.SeriesRecords;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Series;
import io.epistream.schemas.internal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code epistream backtest}. */
@Command(
    name = "backtest",
    description =
        "Forecasts from every past report day, with the data as known on that day, and scores the ensemble and each member against the final counts. Also counts how often each alert rule would have fired.")
public final class BacktestCommand implements Callable<Integer> {
  private static final int WARM_UP_DAYS = 28;
  private static final int WARM_UP_WEEKS = 8;

  @Spec private CommandSpec spec;
  @Mixin private ConfigOption config;
  @Mixin private FileInput files;
  @Mixin private DayRange days;

  @Option(
      names = "--warm-up",
      paramLabel = "PERIODS",
      description = "Score a series once it is this long. Default: 28 days or 8 weeks.")
  private @Nullable Integer warmUp;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Also write report.html, with fan charts, scores.csv, series.csv and rules.csv to this folder.")
  private @Nullable Path folder;

  @Override
  public Integer call() throws IOException {
    days.check();
    if (warmUp != null && warmUp < 0) {
      throw new UsageException("--warm-up cannot be negative");
    }
    PrintWriter err = spec.commandLine().getErr();
    Settings settings = config.warned(config.loadUsing("rules", "forecasts"));
    Forecasting forecasting = new Forecasting(settings).withMembers();
    var firings = new RuleFirings(settings.rules(), days::holds);
    var report = new BacktestReport(firings);
    List<Fault> faults = new ArrayList<>();
    new Replay(settings, false)
        .run(
            files.read(settings),
            () -> new LocationTrials(forecasting, this::isScored),
            location -> {
              location.trials().forEach(report::add);
              firings.add(location.alerts);
              faults.addAll(location.faults());
            },
            err);
    if (!faults.isEmpty()) {
      String notice =
          faults.size() + " events were not counted; the first: " + faults.get(0).message();
      if (files.isStrict()) {
        throw new UsageException(notice);
      }
      err.println(Terminal.plain(notice));
    }
    if (report.isEmpty()) {
      throw new UsageException(
          "no forecast could be scored: a series needs a report day past its --warm-up and within --from and --to, and final counts after that day");
    }
    report.print(spec.commandLine().getOut());
    err.println(
        folder == null
            ? "Add --out DIR for a report with fan charts."
            : "Wrote " + Terminal.plain(report.write(Files.createDirectories(folder)).toString()));
    return 0;
  }

  private boolean isScored(Series series) {
    int usual = SeriesRecords.cadence(series).isWeekly() ? WARM_UP_WEEKS : WARM_UP_DAYS;
    return days.holds(series.getAsOf())
        && series.getCases().size() >= (warmUp == null ? usual : warmUp);
  }
}
