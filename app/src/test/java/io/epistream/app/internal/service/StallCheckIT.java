package io.epistream.app.internal.service;

import static io.epistream.app.RunningService.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.epistream.app.RunningService;
import io.epistream.app.TestBroker;
import io.epistream.app.internal.component.Health;
import io.epistream.app.internal.component.ServiceContext;
import io.epistream.app.internal.web.Http;
import io.epistream.engine.internal.settings.Settings;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StallCheckIT {
  @TempDir private Path folder;

  @Test
  void notificationsThatNothingCountsShowOnThePageInTheMetricsAndInReadiness() throws IOException {
    Settings settings = RunningService.settings("topologies: [surveillance]\npartitions: 1");
    Settings pagesOnly =
        RunningService.settings(
            "topologies: none\npartitions: 1\ntopic-prefix: " + settings.topics().prefix());
    new RunningService(folder.resolve("counts"), settings).close();
    try (var pages = new RunningService(folder.resolve("pages"), pagesOnly);
        var elsewhere = check(pagesOnly, new PrometheusMeterRegistry(PrometheusConfig.DEFAULT))) {
      var meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
      try (var own = check(settings, meters)) {
        pages.service().context().health().register(elsewhere);
        var http = new Http(pages.address());
        assertThat(
                http.post("{\"disease\":\"covid\",\"location\":\"X\",\"date\":\"2024-03-01\"}")
                    .status())
            .isEqualTo(202);

        await()
            .atMost(PATIENCE)
            .until(() -> own.unready().isPresent() && elsewhere.troubleElsewhere().isPresent());
        assertThat(meters.scrape()).contains("epistream_stalled{topology=\"surveillance\"} 1");
        assertThat(http.get("/api/summary").json().at("/unready/surveillance").asText())
            .startsWith("stalled: records wait on");
        assertThat(http.get("/health/ready").status()).isEqualTo(200);

        try (var counts = new RunningService(folder.resolve("counts"), settings)) {
          await()
              .atMost(PATIENCE)
              .until(
                  () ->
                      own.unready().isEmpty()
                          && new Http(counts.address()).get("/api/series/covid/X").status() == 200);
        }
      }
    }
  }

  private StallCheck check(Settings settings, PrometheusMeterRegistry meters) {
    return new StallCheck(
        "surveillance",
        new ServiceContext(settings, TestBroker.address(), folder, meters, new Health()),
        Duration.ofSeconds(1));
  }
}
