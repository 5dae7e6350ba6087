package io.epistream.app.internal.demo;

import io.epistream.app.internal.cli.ConfigOption;
import io.epistream.app.internal.cli.UsageException;
import io.epistream.app.internal.component.Health;
import io.epistream.app.internal.service.Foreground;
import io.epistream.app.internal.service.LaunchOptions;
import io.epistream.app.internal.service.PortNumber;
import io.epistream.app.internal.service.Service;
import io.epistream.app.internal.topics.NotificationSender;
import io.epistream.app.internal.topics.TopologyBacklog;
import io.epistream.engine.internal.counting.Watermarks;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Notification;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code epistream demo}. */
@Command(
    name = "demo",
    description =
        "Starts everything in a temporary folder, streams outbreaks in a simulated country, and prints their alerts.")
public final class DemoCommand implements Callable<Integer> {
  private static final long NANOS_A_DAY = 500_000_000;
  private static final int USUAL_PORT = 8080;

  @Spec private CommandSpec spec;
  @Mixin private ConfigOption config;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      converter = PortNumber.class,
      description = "The HTTP port. Default: 8080, or a free one if that is taken.")
  private @Nullable Integer port;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      converter = PortNumber.class,
      description = "The embedded broker's port. Default: a free one.")
  private int kafkaPort;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Settings given = settings(Map.of());
    if (given.cluster().bootstrapServers() != null || given.connectors().hasFeeds()) {
      throw new UsageException(
          "the demo keeps its simulated cases apart from real ones, so its settings may have no bootstrap-servers and no feeds");
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println("Starting Kafka and Epistream...");
    try (var foreground = new Foreground()) {
      Path folder = Files.createTempDirectory("epistream-demo");
      try {
        var country = new SimulatedCountry();
        LocalDate today = given.time().today(System.currentTimeMillis());
        Settings settings = settings(country.writeTo(folder, today));
        var launch = new LaunchOptions(folder.resolve("data"), null, httpPort(settings), kafkaPort);
        try (var service = new Service(settings, launch)) {
          Health health = service.context().health();
          if (foreground.await(health, () -> health.unready().isEmpty())) {
            stream(service, SimulatedOutbreaks.upTo(today, country, settings), foreground, out);
          }
        }
      } finally {
        PathUtils.deleteDirectory(folder);
      }
    }
    return 0;
  }

  private Settings settings(Map<String, String> overrides) {
    Path file = config.file();
    if (file == null) {
      return Settings.parse("format: json\npartitions: 2", Path.of(""), overrides);
    }
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.putAll(overrides);
    return Settings.load(file, environment);
  }

  @SuppressWarnings(
      "FutureReturnValueIgnored") // The broker is in this process, and Health watches it.
  private static void stream(
      Service service,
      NavigableMap<LocalDate, List<Notification>> days,
      Foreground foreground,
      PrintWriter out)
      throws InterruptedException {
    Settings settings = service.context().settings();
    Health health = service.context().health();
    LocalDate firstLive = days.lastKey().minusDays(SimulatedOutbreaks.LIVE_PERIODS);
    out.printf(
        "  Dashboard  %s%n  Kafka      %s%nStreaming the last %d days of outbreaks in a simulated country. No case and no place is real.%n",
        service.address(), service.context().bootstrapServers(), SimulatedOutbreaks.LIVE_PERIODS);
    String servers = service.context().bootstrapServers();
    try (var sender = new NotificationSender(settings, servers);
        var backlog = new TopologyBacklog(settings, servers, "surveillance");
        var alerts = new AlertPrinter(service.context(), firstLive, out)) {
      for (Map.Entry<LocalDate, List<Notification>> day : days.entrySet()) {
        boolean live = !day.getKey().isBefore(firstLive);
        // On a slow machine the days wait, or the regions would queue behind all the towns' days.
        Map<TopicPartition, Long> earlier = live ? backlog.ends() : Map.of();
        day.getValue().forEach(sender::send);
        if (live && !printUntil(() -> backlog.before(earlier) == 0, alerts, foreground, health)) {
          return;
        }
      }
      // The nation and the region that lags need not wait for the wall clock.
      Watermarks.after(settings, SimulatedCountry.DISEASE, days.lastKey()).forEach(sender::send);
      if (printUntil(() -> backlog.before(backlog.ends()) == 0, alerts, foreground, health)) {
        out.printf(
            "%nThe outbreaks have reached today. See them at %s; Ctrl-C stops the demo.%n",
            service.address());
        printUntil(() -> false, alerts, foreground, health);
      }
    }
  }

  /** Prints alerts for a day's time and until a condition holds; false if the user stops first. */
  private static boolean printUntil(
      BooleanSupplier condition, AlertPrinter alerts, Foreground foreground, Health health)
      throws InterruptedException {
    long start = System.nanoTime();
    return foreground.await(
        health,
        () -> {
          alerts.poll();
          return System.nanoTime() - start >= NANOS_A_DAY && condition.getAsBoolean();
        });
  }

  private @Nullable Integer httpPort(Settings settings) {
    if (port != null || settings.http().port() != null) {
      return port;
    }
    try (var probe = new ServerSocket(USUAL_PORT, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (IOException taken) {
      return 0;
    }
  }
}
