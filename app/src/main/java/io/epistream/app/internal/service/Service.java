package io.epistream.app.internal.service;

import io.epistream.app.internal.broker.EmbeddedBroker;
import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.component.Component;
import io.epistream.app.internal.component.Health;
import io.epistream.app.internal.component.ServiceContext;
import io.epistream.app.internal.delivery.DeliveryComponent;
import io.epistream.app.internal.input.FeedsComponent;
import io.epistream.app.internal.topics.TopicAudit;
import io.epistream.app.internal.topics.TopicSetup;
import io.epistream.app.internal.web.WebServer;
import io.epistream.engine.internal.settings.Settings;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.streams.Topology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the components of Epistream in order, and stops them in reverse. */
public final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);

  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private final Health health = new Health();
  private final ServiceContext context;
  private final WebServer server;

  /** Sends notifications that must come before those of the feeds, as a clock never goes back. */
  public interface History {
    void sendTo(String bootstrapServers) throws InterruptedException;
  }

  /** Starts everything; if anything fails, stops what had started. It may not be ready yet. */
  public Service(Settings settings, LaunchOptions launch) throws IOException {
    this(settings, launch, servers -> {});
  }

  /** Also sends a history, while the topologies start. */
  public Service(Settings settings, LaunchOptions launch, History history) throws IOException {
    // Every section of the settings is read before the first slow step, so a mistake shows at once.
    var meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    Map<String, Topology> topologies = Topologies.chosen(settings, meters);
    Function<ServiceContext, WebServer> web = WebServer.prepare(settings, launch.httpPort());
    Function<ServiceContext, Component> delivery = DeliveryComponent.prepare(settings);
    Function<ServiceContext, Component> feeds = FeedsComponent.prepare(settings);
    NativeLibraries.load();
    try {
      DataDirectory data = add(DataDirectory.open(launch.dataDir()));
      String servers = launch.bootstrapServers();
      if (servers == null) {
        servers = add(EmbeddedBroker.start(data.broker(), launch.kafkaPort(), Map.of())).address();
      }
      Path state = data.state(TopicSetup.createMissing(settings.cluster(), servers));

      context = new ServiceContext(settings, servers, data.root(), meters, health);
      measureJvm(meters);
      server = add(web.apply(context));
      add(new BrokerHealthCheck(context));
      for (Map.Entry<String, Topology> topology : topologies.entrySet()) {
        add(StreamsComponent.start(topology.getKey(), topology.getValue(), context, state));
      }
      Set<String> watched = new LinkedHashSet<>(topologies.keySet());
      if (settings.http().dashboard()) {
        watched.add("surveillance");
      }
      watched.forEach(name -> add(new StallCheck(name, context, StallCheck.PATIENCE)));
      TopicAudit.warn(settings.cluster(), servers);
      add(delivery.apply(context));
      history.sendTo(servers);
      add(feeds.apply(context));
      health.started();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    } catch (InterruptedException e) {
      close();
      Thread.currentThread().interrupt();
      throw new Failure("stopped before all the files were sent", e);
    }
  }

  public ServiceContext context() {
    return context;
  }

  /** Returns where the dashboard and the API answer. */
  public URI address() {
    return server.address();
  }

  long estimatesRead() {
    return server.estimatesRead();
  }

  @Override
  public synchronized void close() {
    health.stopping();
    while (!running.isEmpty()) {
      try {
        running.pop().close();
      } catch (Exception e) {
        LOG.warn("A component of the service did not stop cleanly", e);
      }
    }
  }

  private <P extends Component> P add(P component) {
    running.push(component);
    health.register(component);
    return component;
  }

  private void measureJvm(PrometheusMeterRegistry meters) {
    var collector = new JvmGcMetrics();
    running.push(collector);
    collector.bindTo(meters);
    new JvmMemoryMetrics().bindTo(meters);
    new JvmThreadMetrics().bindTo(meters);
    new ProcessorMetrics().bindTo(meters);
    new UptimeMetrics().bindTo(meters);
  }
}
