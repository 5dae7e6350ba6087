package io.epistream.app.internal.service;

import io.epistream.app.internal.cli.ConfigOption;
import io.epistream.app.internal.cli.UsageException;
import io.epistream.app.internal.component.Health;
import io.epistream.app.internal.input.FileLoad;
import io.epistream.app.internal.input.LoadOption;
import io.epistream.engine.internal.clock.ClockSetbacks;
import io.epistream.engine.internal.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code epistream run}. */
@Command(
    name = "run",
    description = "Runs the service, on its own durable broker or on your Kafka cluster.")
public final class RunCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);
  private static final int KAFKA_PORT = 9092;

  /** A shorter one is waited out sooner than the service would start again. */
  private static final Duration LONGEST_SETBACK = Duration.ofSeconds(30);

  @Spec private CommandSpec spec;
  @Mixin private ConfigOption config;
  @Mixin private LoadOption files;

  @Option(
      names = "--bootstrap-servers",
      paramLabel = "HOST:PORT",
      description = "A Kafka cluster to use in place of the embedded broker.")
  private @Nullable String servers;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Where state and the embedded broker's log are kept. Default: epistream-data.")
  private @Nullable Path dataDir;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = PortNumber.class,
      description = "The HTTP port; 0 picks a free one. Default: 8080.")
  private @Nullable Integer port;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      converter = PortNumber.class,
      description = "The embedded broker's port; 0 picks a free one. Default: 9092.")
  private @Nullable Integer kafkaPort;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings settings = config.warned(config.load());
    LaunchOptions launch = launch(settings);
    FileLoad load = files.read(settings).orElse(null);

    if (load != null) {
      spec.commandLine().getOut().println("Starting Epistream...");
    }
    try (var foreground = new Foreground()) {
      for (LaunchOptions next = serve(settings, launch, load, foreground); next != null; ) {
        next = serve(settings, next, null, foreground);
      }
      spec.commandLine().getOut().println("Epistream has stopped.");
    }
    return 0;
  }

  /**
   * Runs the service until it is asked to stop, or the clock is set back. Kafka times its commits
   * and heartbeats by that clock, and would make none until it had caught up.
   *
   * @return where to start it again; null if it was asked to stop
   */
  private @Nullable LaunchOptions serve(
      Settings settings, LaunchOptions launch, @Nullable FileLoad load, Foreground foreground)
      throws IOException, InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    var setbacks = new ClockSetbacks();
    BooleanSupplier setBack = () -> setbacks.total() > LONGEST_SETBACK.toMillis();
    try (var service =
        new Service(
            settings, launch, load == null ? cluster -> {} : cluster -> load.send(cluster, err))) {
      Health health = service.context().health();
      String brokers = service.context().bootstrapServers();
      if (foreground.await(health, () -> health.unready().isEmpty() || setBack.getAsBoolean())
          && !setBack.getAsBoolean()) {
        spec.commandLine()
            .getOut()
            .printf(
                "Epistream is ready.%n  Dashboard      %s%n  Kafka          %s%n  Notifications  %s%n",
                service.address(), brokers, settings.topics().notifications());
        if (load != null) {
          follow(load, service, foreground);
        }
      }
      if (!foreground.await(health, setBack)) {
        return null;
      }
      LOG.warn(
          "The clock was set back by {} s, so Epistream starts again", setbacks.total() / 1000);
      int brokerPort =
          launch.bootstrapServers() == null
              ? URI.create("//" + brokers).getPort()
              : launch.kafkaPort();
      return new LaunchOptions(
          launch.dataDir(), launch.bootstrapServers(), service.address().getPort(), brokerPort);
    }
  }

  private void follow(FileLoad load, Service service, Foreground foreground)
      throws InterruptedException {
    PrintWriter out = spec.commandLine().getOut();
    Settings settings = service.context().settings();
    out.println("Sent " + load.summary());
    if (!settings.topologies().contains("surveillance")) {
      out.println("This process does not run surveillance, so the results wait for one that does.");
    } else if (settings.http().dashboard()
        && new LoadProgress(service, foreground).await(spec.commandLine().getErr())) {
      out.println("The results are at " + service.address() + "; Ctrl-C stops Epistream.");
    }
  }

  private LaunchOptions launch(Settings settings) {
    String cluster = servers == null ? settings.cluster().bootstrapServers() : servers;
    if (cluster != null && kafkaPort != null) {
      throw new UsageException(
          "--kafka-port is for the embedded broker, which does not run when bootstrap servers are given");
    }
    Path folder = dataDir == null ? settings.dataDir() : dataDir;
    return new LaunchOptions(folder, cluster, port, kafkaPort == null ? KAFKA_PORT : kafkaPort);
  }
}
