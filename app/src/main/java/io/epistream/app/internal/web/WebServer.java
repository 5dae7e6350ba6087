package io.epistream.app.internal.web;

import io.epistream.app.internal.component.Component;
import io.epistream.app.internal.component.ServiceContext;
import io.epistream.app.internal.plan.PublishedPlanRenderer;
import io.epistream.app.internal.topics.NotificationSender;
import io.epistream.dashboard.internal.Dashboard;
import io.epistream.dashboard.internal.api.OpenApi;
import io.epistream.dashboard.internal.map.DiseaseMaps;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.settings.ListenerSettings;
import io.epistream.engine.internal.settings.Settings;
import io.javalin.config.RoutesConfig;
import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The HTTP API and the dashboard. */
public final class WebServer implements Component {
  private final NotificationSender sender;
  private final Optional<Dashboard> dashboard;
  private final HttpListener listener;

  private WebServer(ServiceContext context, ListenerSettings http, Optional<DiseaseMaps> maps) {
    sender = new NotificationSender(context.settings(), context.bootstrapServers());
    dashboard =
        maps.map(
            present ->
                new Dashboard(
                    context.settings(),
                    present,
                    context.consumerProperties(),
                    context.meters(),
                    context.dataDir().resolve("dashboard.scratch")));
    try {
      listener = new HttpListener(http, config -> addRoutes(config, context, http));
    } catch (RuntimeException e) {
      dashboard.ifPresent(Dashboard::close);
      sender.close();
      throw e;
    }
  }

  /** Validates the settings, and returns what starts the server. */
  public static Function<ServiceContext, WebServer> prepare(
      Settings settings, @Nullable Integer port) {
    ListenerSettings http = settings.http().listener(port);
    Optional<DiseaseMaps> maps =
        settings.http().dashboard() ? Optional.of(new DiseaseMaps(settings)) : Optional.empty();
    return context -> new WebServer(context, http, maps);
  }

  public URI address() {
    return listener.address();
  }

  /** Returns how many estimates the dashboard has read; 0 if there is none. */
  public long estimatesRead() {
    return dashboard.map(Dashboard::estimatesRead).orElse(0L);
  }

  @Override
  public String name() {
    return "http";
  }

  @Override
  public Optional<String> unready() {
    return dashboard.flatMap(Dashboard::unready);
  }

  @Override
  public void close() {
    try (sender;
        listener) {
      dashboard.ifPresent(Dashboard::close);
    }
  }

  private void addRoutes(RoutesConfig config, ServiceContext context, ListenerSettings http) {
    var probes = new Probes(context.health(), context.meters());
    var routes = new GuardedRoutes(config, new AccessControl(http), probes);
    routes.open("/health/live", probes::live);
    routes.open("/health/ready", probes::ready);
    routes.open("/api/openapi.json", request -> request.json(OpenApi.document().toString()));
    routes.get("/metrics", probes::metrics);
    routes.post(
        "/api/notifications",
        new NotificationEndpoint(new Validator(context.settings()), sender)::post);
    dashboard.ifPresent(
        present -> present.addTo(routes, new PublishedPlanRenderer(), context.health()::troubles));
  }
}
