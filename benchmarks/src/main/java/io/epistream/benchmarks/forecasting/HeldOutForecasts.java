package io.epistream.benchmarks.forecasting;

import io.epistream.app.internal.input.FileInput;
import io.epistream.app.internal.replay.ResultFile;
import io.epistream.app.internal.train.TrainingCorpus;
import io.epistream.connectors.internal.files.Batch;
import io.epistream.engine.internal.forecasting.Forecasting;
import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.replay.ForecastingListener;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Notification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Scores the accuracy sets with models that were trained without them. The built-in model has seen
 * the whole corpus, which overlaps those sets, so its scores on them say nothing.
 */
@Command(name = "HeldOutForecasts")
public final class HeldOutForecasts implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "BENCH", description = "The accuracy sets and score.py.")
  private Path bench = Path.of("");

  @Parameters(index = "1", paramLabel = "OUT", description = "For the models and the forecasts.")
  private Path out = Path.of("");

  @Option(names = "--members", split = ",", description = "Score an ensemble of these alone.")
  private List<String> members = Forecasting.MEMBERS;

  @Option(names = "--unseen-places", description = "Leave out the places' earlier seasons too.")
  private boolean unseenPlaces;

  @Option(names = "--reuse-models", description = "Train only the models that OUT lacks.")
  private boolean reuse;

  public static void main(String[] args) {
    System.exit(new CommandLine(new HeldOutForecasts()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<HoldOut> holdOuts = unseenPlaces ? HoldOut.UNSEEN_PLACES : HoldOut.UNSEEN_SEASONS;
    Settings settings = Settings.load(bench.resolve("corpus/epistream.yaml"), Map.of());
    TrainingCorpus corpus =
        TrainingCorpus.of(read(settings, "corpus/weekly.csv.gz", "corpus/daily.csv.gz"), settings);
    for (HoldOut holdOut : holdOuts) {
      Path file = Files.createDirectories(out).resolve(holdOut + ".model");
      if (!reuse || !Files.exists(file)) {
        Files.write(file, corpus.without(holdOut::holds).train().model().toBytes());
      }
    }
    int real = score("real", "epistream.yaml", holdOuts);
    return Math.max(real, score("hubs", "hubs/epistream.yaml", holdOuts));
  }

  private int score(String set, String settingsFile, List<HoldOut> holdOuts)
      throws IOException, InterruptedException {
    String yaml = Files.readString(bench.resolve(settingsFile));
    Batch batch = read(Settings.parse(yaml), set + "/cases.csv.gz");
    var lines = new StringBuilder(ResultFile.FORECASTS.header());
    for (HoldOut holdOut : holdOuts) {
      String section = "%nforecasts: {model: %s.model, members: %s}".formatted(holdOut, members);
      Settings settings = Settings.parse(yaml + section, out, Map.of());
      for (Iterable<Notification> events : batch.byLocation()) {
        if (holdOut.scored.contains(events.iterator().next().getDisease())) {
          replay(settings, events, lines);
        }
      }
    }
    Path folder = Files.createDirectories(out.resolve(set));
    Files.writeString(folder.resolve(ResultFile.FORECASTS.fileName()), lines);
    String script = bench.resolve("score.py").toString();
    return new ProcessBuilder(script, "forecasts", bench.resolve(set).toString(), folder.toString())
        .inheritIO()
        .start()
        .waitFor();
  }

  private static void replay(
      Settings settings, Iterable<Notification> events, StringBuilder lines) {
    var listener =
        new ForecastingListener(
            new Forecasting(settings),
            record -> {
              if (record instanceof Forecast) {
                lines.append(ResultFile.FORECASTS.lines(record));
              }
            });
    new EventReplay(settings).replay(events, listener, (event, fault) -> {});
  }

  private Batch read(Settings settings, String... files) {
    String[] paths =
        Arrays.stream(files).map(file -> bench.resolve(file).toString()).toArray(String[]::new);
    return CommandLine.populateCommand(new FileInput(), paths).read(settings);
  }
}
