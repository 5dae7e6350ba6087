package io.epistream.app.internal.replay;

import io.epistream.app.internal.cli.ConfigOption;
import io.epistream.app.internal.cli.UsageException;
import io.epistream.app.internal.input.FileInput;
import io.epistream.connectors.internal.files.Batch;
import io.epistream.dashboard.internal.pages.ReplayReport;
import io.epistream.engine.internal.replay.ServiceLog;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.internal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecordBase;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code epistream replay}. */
@Command(
    name = "replay",
    modelTransformer = ReplayCommand.OptionalFiles.class,
    description =
        "Runs files, or a service's log, through the service's logic day by day, with no broker, and writes estimates.csv, rt.csv, forecasts.csv, alerts.csv, rejected.csv and report.html.")
public final class ReplayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ConfigOption config;
  @Mixin private FileInput files;
  @Mixin private LogInput log;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  private Path folder = Path.of("");

  @Option(names = "--no-forecasts", description = "Only estimate and alert, which is much faster.")
  private boolean noForecasts;

  /** Other commands need a file, but here a service's log can take its place. */
  static final class OptionalFiles implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      PositionalParamSpec required = command.positionalParameters().get(0);
      return command
          .remove(required)
          .addPositional(required.toBuilder().arity("0..*").required(false).build());
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (log.isChosen() == files.isGiven()) {
      throw new ParameterException(
          spec.commandLine(),
          files.isGiven()
              ? "Give either FILE or --log, not both"
              : "Missing required parameter: 'FILE', or --log");
    }
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Settings settings = config.warned(config.loadUsing("rules", "forecasts"));
    var replay = new Replay(settings, !noForecasts);

    Supplier<LocationResults> collectors = () -> new LocationResults(settings);
    LocationResults ofNoLocation = collectors.get();
    Batch batch = log.isChosen() ? null : files.read(settings);
    ServiceLog logged =
        log.isChosen() ? log.read(settings, replay.surveillance(), ofNoLocation::rejected) : null;
    var report = new ReplayReport(settings);
    var summary = new Summary(settings);
    try (var results = new ResultFolder(folder)) {
      Consumer<LocationResults> finished =
          location -> {
            location
                .failures()
                .forEach(
                    (series, cause) ->
                        err.println(
                            Terminal.plain(
                                "The work on " + series + " failed, and was set aside: " + cause)));
            results.append(location);
            location.faults().forEach(summary::add);
            for (SpecificRecordBase record : location.records()) {
              summary.add(record);
              report.accept(record);
            }
          };
      if (logged == null) {
        replay.run(Objects.requireNonNull(batch), collectors, finished, err);
      } else {
        finished.accept(ofNoLocation);
        replay.run(logged, collectors, finished, err);
      }
      summary.printRejections(err);
      if (summary.isEmpty()) {
        throw new UsageException(
            (logged == null ? "no event could be counted" : "the service has closed no day yet")
                + ", so nothing was written");
      }
      if (summary.hasRejections() && files.isStrict()) {
        throw new UsageException("some events were not counted, and --strict allows none");
      }
      results.finish();
    }
    report.write(folder.resolve("report.html"));
    summary.print(out);
    out.println("Written to " + folder + "; open " + folder.resolve("report.html"));
    return 0;
  }
}
