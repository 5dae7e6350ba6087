package io.epistream.benchmarks.accuracy;

import io.epistream.engine.internal.settings.Settings;
import io.epistream.models.internal.estimation.PriorTrial;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.observation.FittedPrior;
import io.epistream.models.internal.observation.Priors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Fits the {@link FittedPrior}s, starting from those that ship. The loss is the weighted interval
 * score of Rt and of the nowcast on simulated feeds, less the predictive log-likelihood of real
 * counts.
 *
 * <p>It is minimised over the logs of the priors by simultaneous perturbation (Spall, 1992), with a
 * perturbation of its own for each trial, and the second half of the steps is averaged.
 */
@Command(name = "FitPriors", mixinStandardHelpOptions = true)
public final class FitPriors implements Callable<Integer> {
  private static final FittedPrior[] PRIORS = FittedPrior.values();

  /** The shares of the report days that are read. */
  private static final double DRAWN_SHARE = 0.5;

  private static final double REAL_SHARE = 0.02;

  /** The weights of the nowcast's score and of a nat per real count, against Rt's score. */
  private static final double NOWCAST_WEIGHT = 0.15;

  private static final double LIKELIHOOD_WEIGHT = 0.1;

  /** A miss costs this much more than its score says, since people act on the interval. */
  private static final double MISS_WEIGHT = 0.25;

  /** The real counts that are scored in a trial, and one in how many trials is real. */
  private static final int SCORED_PERIODS = 28;

  private static final int TRIALS_PER_REAL = 5;

  /** In logs: the size of a perturbation, the usual step, and a trial's largest difference. */
  private static final double PERTURBATION = 0.12;

  private static final double STEP = 0.012;
  private static final double LARGEST_DIFFERENCE = 0.1;
  private static final int TRIALS_PER_STEP = 500;

  /** Each step undoes this share of the way from the start, so that noise alone moves no prior. */
  private static final double PULL = 0.03;

  @Parameters(
      index = "0",
      description = "Simulated feeds: cases.csv.gz, truth.csv.gz, epistream.yaml.")
  private Path drawn = Path.of("");

  @Parameters(
      index = "1",
      description = "Real series: daily.csv.gz, weekly.csv.gz, epistream.yaml.")
  private Path corpus = Path.of("");

  @Option(names = "--steps", description = "200 by default; each takes about a second.")
  private int steps = 200;

  @Option(names = "--out", description = "By default the file that ships.")
  private Path out =
      Path.of(
          "models/src/main/resources/io/epistream/models/internal/observation/priors.properties");

  private final Random random = new Random(1);

  public static void main(String[] args) {
    System.exit(new CommandLine(new FitPriors()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    List<ToDoubleFunction<Priors>> simulated = simulated();
    List<ToDoubleFunction<Priors>> real = real();
    double[] logs = Arrays.stream(PRIORS).mapToDouble(Priors.FITTED::get).map(Math::log).toArray();
    double[] start = logs.clone();
    double[] sum = new double[logs.length];
    double squares = 0;
    for (int step = 0; step < steps; step++) {
      double[] gradient = new double[logs.length];
      for (int trial = 0; trial < TRIALS_PER_STEP; trial++) {
        List<ToDoubleFunction<Priors>> from = trial % TRIALS_PER_REAL == 0 ? real : simulated;
        perturb(from.get(random.nextInt(from.size())), logs, gradient);
      }
      squares += Vectors.dot(gradient, gradient) / gradient.length;
      Vectors.add(logs, -STEP / Math.sqrt(squares / (step + 1)), gradient);
      Vectors.add(logs, -PULL, Vectors.minus(logs, start));
      Vectors.add(sum, step < steps / 2 ? 0 : 1.0 / (steps - steps / 2), logs);
    }
    Priors fitted = priors(sum);
    var text =
        new StringBuilder(
            "# Written by benchmarks/run FitPriors. FittedPrior.java says what each is.\n");
    for (FittedPrior prior : PRIORS) {
      text.append(String.format(Locale.ROOT, "%s=%.3g\n", prior, fitted.get(prior)));
    }
    Files.writeString(out, text);
    System.out.printf(
        Locale.ROOT,
        "Loss on the simulated feeds %.4f, from %.4f; on the real series %.4f, from %.4f%n",
        loss(simulated, fitted),
        loss(simulated, Priors.FITTED),
        loss(real, fitted),
        loss(real, Priors.FITTED));
    return 0;
  }

  /** Adds one trial's estimate of the gradient. */
  private void perturb(ToDoubleFunction<Priors> loss, double[] logs, double[] gradient) {
    double[] signs = new double[logs.length];
    Arrays.setAll(signs, i -> random.nextBoolean() ? 1 : -1);
    double difference =
        loss.applyAsDouble(priors(Vectors.plus(logs, PERTURBATION, signs)))
            - loss.applyAsDouble(priors(Vectors.plus(logs, -PERTURBATION, signs)));
    Vectors.add(
        gradient, Vectors.clamp(difference, -LARGEST_DIFFERENCE, LARGEST_DIFFERENCE), signs);
  }

  /** Each disease's score of Rt is scaled to the same mean, since short generations give less. */
  private List<ToDoubleFunction<Priors>> simulated() throws IOException {
    List<DrawnTrial> trials = DrawnTrial.read(drawn, DRAWN_SHARE, random);
    Map<String, Double> means =
        sample(trials).stream()
            .collect(
                Collectors.groupingBy(
                    trial -> trial.trial().report().disease(),
                    Collectors.averagingDouble(trial -> trial.score(Priors.FITTED).rt())));
    double overall = means.values().stream().mapToDouble(mean -> mean).average().orElseThrow();
    List<ToDoubleFunction<Priors>> losses = new ArrayList<>();
    for (DrawnTrial trial : trials) {
      double scale = overall / means.getOrDefault(trial.trial().report().disease(), overall);
      losses.add(
          priors -> {
            DrawnTrial.Scores scores = trial.score(priors);
            return scale * (scores.rt() + MISS_WEIGHT * Math.max(0, scores.miss()))
                + (Double.isNaN(scores.nowcast()) ? 0 : NOWCAST_WEIGHT * scores.nowcast());
          });
    }
    return losses;
  }

  private List<ToDoubleFunction<Priors>> real() throws IOException {
    Settings settings = Settings.load(corpus.resolve("epistream.yaml"), Map.of());
    List<ToDoubleFunction<Priors>> losses = new ArrayList<>();
    for (String file : List.of("daily.csv.gz", "weekly.csv.gz")) {
      for (PriorTrial trial :
          TrialSeries.read(
              corpus.resolve(file), settings, (place, day) -> random.nextDouble() < REAL_SHARE)) {
        losses.add(
            priors ->
                -LIKELIHOOD_WEIGHT * trial.logLikelihood(withShippedNoise(priors), SCORED_PERIODS));
      }
    }
    return losses;
  }

  /** The noise is learnt from the very counts that are scored, which would flatter a low scale. */
  private static Priors withShippedNoise(Priors priors) {
    return priors
        .with(FittedPrior.DISPERSION_SCALE, Priors.FITTED.get(FittedPrior.DISPERSION_SCALE))
        .with(
            FittedPrior.WEEKLY_DISPERSION_SCALE,
            Priors.FITTED.get(FittedPrior.WEEKLY_DISPERSION_SCALE));
  }

  private static double loss(List<ToDoubleFunction<Priors>> losses, Priors priors) {
    return sample(losses).stream()
        .mapToDouble(loss -> loss.applyAsDouble(priors))
        .average()
        .orElseThrow();
  }

  /** Returns some thousands of evenly spaced items. */
  private static <T> List<T> sample(List<T> all) {
    int stride = 1 + all.size() / (10 * TRIALS_PER_STEP);
    return IntStream.range(0, all.size() / stride).mapToObj(i -> all.get(i * stride)).toList();
  }

  private static Priors priors(double[] logs) {
    Priors priors = Priors.FITTED;
    for (int i = 0; i < PRIORS.length; i++) {
      priors = priors.with(PRIORS[i], Math.exp(logs[i]));
    }
    return priors;
  }
}
