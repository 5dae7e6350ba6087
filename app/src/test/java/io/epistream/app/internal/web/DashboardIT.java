package io.epistream.app.internal.web;

import static io.epistream.app.internal.web.Publisher.publish;
import static io.epistream.testing.records.SampleResults.DAY;
import static io.epistream.testing.records.SampleResults.provisional;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.app.RunningService;
import io.epistream.dashboard.internal.pages.ReplayReport;
import io.epistream.engine.internal.records.Retirements;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.models.internal.series.Cadence;
import io.epistream.testing.NeedsProgram;
import io.epistream.testing.records.SampleResults;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

@NeedsProgram({"chromium", "chromedriver"})
class DashboardIT {
  private static final String MARKUP = "=</script><!--<img src=x onerror=document.title=1>\"&#?";
  private static final String CALI = "#/series?disease=covid&location=Cali";
  private static final String PLACES = "#results .place bdi";
  private static final List<SpecificRecordBase> RECORDS = new ArrayList<>();

  @TempDir private static Path folder;
  private static RunningService service;
  private static Browser browser;
  private static String live;
  private static String report;

  @BeforeAll
  static void start() throws IOException {
    RECORDS.addAll(SampleResults.of("Cali").everything(1.8));
    RECORDS.add(provisional(SampleResults.of("Cali").estimate(DAY.plusDays(1), 2.5)));
    RECORDS.add(new SampleResults("covid", "Cali", "delta").estimate(DAY, 0.61));
    RECORDS.addAll(SampleResults.of(MARKUP).everything(1.6));
    RECORDS.add(SampleResults.of("Old").estimate(DAY.minusDays(60), 3));
    RECORDS.add(SampleResults.of("Ibagué").noEstimate(DAY));
    for (int i = 0; i < 60; i++) {
      RECORDS.add(new SampleResults("mpox", "Town " + i, null).estimate(DAY, 0.3 + i % 7 / 10.0));
    }
    service = new RunningService(folder.resolve("data"), "topologies: none\npartitions: 1");
    publish(service.settings(), RECORDS);
    live = service.address() + "/";
    report = write("report.html", Integer.MAX_VALUE);
    browser = new Browser(folder);
    browser.open(live, "main");
    browser.await("#shown", "of 65");
    browser.await("#tally-firing", "2");
  }

  private static String write(String name, int budget) throws IOException {
    var file = new ReplayReport(Settings.parse(""), budget);
    RECORDS.forEach(file::accept);
    file.write(folder.resolve(name));
    return folder.resolve(name).toUri().toString();
  }

  @AfterEach
  void nothingWentWrongInThePage() {
    assertThat(browser.errors()).isEmpty();
  }

  @AfterAll
  static void stop() {
    browser.close();
    service.close();
  }

  private static void press(CharSequence... keys) {
    new Actions(browser.driver()).sendKeys(keys).perform();
  }

  @Test
  void theOverviewPutsAlertsFirstAndMarksWhatIsNotSettled() {
    browser.open(live, ".card");
    assertThat(browser.texts(".card").get(0))
        .contains("Cali", "Critical", "R0 above 1.5", "2.50 (2.30–2.70) provisional")
        .contains("1.80 (1.60–2.00)", "169 so far");
    browser.click("#tally-stale");
    browser.await("#shown", "of 1");
    assertThat(browser.text("tbody tr")).contains("Old", "Was: growing", "stale");
    browser.click("#tally-no_estimate");
    browser.await("tbody tr", "too few cases");
  }

  @Test
  void aSeriesHasItsChartsModelsFlagsCalibrationAndPlan() throws IOException {
    browser.open(live + CALI, "#r0 canvas");
    browser.await("main", "Spray the north first.");
    assertThat(browser.text(".legend"))
        .contains("Expected final count", "Forecast median", "Warning alert", "provisional");
    assertThat(browser.text("main"))
        .contains("Chance of growth (Rt above 1): >99%", "delta", "0.61", "probably a backlog")
        .contains("logistic 60% 0.2 lowest error", "beta 0.412", "not determined by the data")
        .doesNotContain("777");

    browser.find("#curve").sendKeys(Keys.END);
    assertThat(browser.texts(".readout").get(0)).contains("34 (95% interval: 19–61)");
    assertThat(browser.texts(".legend")).anyMatch(legend -> legend.contains("Unfiltered R0"));
    browser.find("#r0").sendKeys(Keys.END);
    assertThat(browser.texts(".readout")).anyMatch(text -> text.contains("Unfiltered R0 2.70"));
    browser.click("#csv_cases");
    assertThat(browser.downloaded("covid-Cali-cases.csv").lines())
        .hasSize(33)
        .contains("covid,Cali,,%s,false,%s,10,,30,21,44,,,,,".formatted(DAY, DAY));
    browser.click("a[id^=plan-csv]");
    assertThat(browser.downloaded("schedule.csv").lines()).hasSize(2);
    browser.click("a[id^=plan-html]");
    browser.await("h1", "covid in Cali, as of");
  }

  @Test
  void aNameWithMarkupStaysTextLiveAndInTheReport() throws IOException {
    for (String address : List.of(live, report)) {
      browser.open(address, ".card");
      assertThat(browser.texts(".card bdi")).contains(MARKUP);
      browser.click(".card:nth-child(2) a");
      browser.await("h1", MARKUP);
      browser.await("#r0 canvas", "");
      assertThat(browser.driver().getTitle()).startsWith(MARKUP);
      assertThat(browser.texts("img")).isEmpty();
    }
    browser.click("#csv_r0");
    assertThat(browser.downloaded("covid-script-img-src-x-onerror-document.title-1-estimates.csv"))
        .contains("covid,\"'" + MARKUP.replace("\"", "\"\"") + "\",");
  }

  @Test
  void theKeyboardSearchesAndTheAddressCanBeShared() {
    browser.open(live, ".card");
    press("/", "ibague");
    browser.await("#shown", "of 1");
    browser.open(browser.driver().getCurrentUrl(), PLACES);
    assertThat(browser.texts(PLACES)).containsExactly("Ibagué");

    press("/", Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
    browser.await("th[aria-sort]", "Place");
    assertThat(browser.script("document.activeElement.id")).isEqualTo("sort-name");
  }

  @Test
  void theReportListsAsTheServiceDoesAndAsksForNothing() {
    for (String query :
        List.of(
            "page=2",
            "sort=name&reverse=true",
            "sort=r0&reverse=true&page=2",
            "sort=cases",
            "sort=date&page=2",
            "q=TOWN+1&disease=mpox",
            "state=growing")) {
      browser.open(live + "#/?" + query, PLACES);
      List<String> served = browser.texts(PLACES);
      browser.open(report + "#/?" + query, PLACES);
      assertThat(browser.texts(PLACES)).as(query).isEqualTo(served);
    }
    browser.click("#tab-alerts");
    browser.await(".episodes", "Resolved");
    assertThat(browser.script("performance.getEntriesByType('resource').length")).isEqualTo(0L);
  }

  @Test
  void aReportWithoutRoomForAPageSaysWhereTheFiguresAre() throws IOException {
    browser.open(write("small.html", 1) + "#/series?disease=covid&location=Old", "h1");
    assertThat(browser.text("main")).contains("estimates.csv");
  }

  @ParameterizedTest
  @CsvSource({"es, 'R0 mayor que 1,5', Crítica", "pt, 'R0 acima de 1,5', Crítico"})
  void speaksOtherLanguagesAndFitsAPhone(String language, String rule, String severity) {
    browser.resize(360, 740);
    try {
      browser.open(live, ".card");
      browser.click(".languages [lang=" + language + "]");
      browser.await(".card", rule);
      for (String next : List.of(".card a", "#tab-alerts", "#tab-overview")) {
        browser.click(next);
        browser.await("[data-loaded]", severity);
        assertThat((Long) browser.script("document.documentElement.scrollWidth"))
            .isLessThanOrEqualTo(360);
      }
      assertThat(browser.script("document.documentElement.lang")).isEqualTo(language);
    } finally {
      browser.resize(1280, 900);
    }
  }

  @Test
  void goesFromTokenToEmptyToLiveToDisconnected() throws IOException {
    String yaml = "topologies: none\npartitions: 1\nhttp: {token: a-token-for-tests-only}";
    try (var guarded = new RunningService(folder.resolve("guarded"), yaml)) {
      browser.open(guarded.address() + "/", "#token");
      browser.find("#token").sendKeys("wrong", Keys.ENTER);
      browser.await("[role=alert]", "refused");
      browser.find("#token").sendKeys("a-token-for-tests-only", Keys.ENTER);
      browser.await("main", "No results yet");

      publish(guarded.settings(), SampleResults.of("Pasto").everything(1.7));
      browser.await(".card", "1.70");
      browser.click("#pause");
      browser.await("#notices", "paused");
      browser.click("#pause");

      publish(guarded.settings(), SampleResults.of("Psto").everything(1.9));
      browser.await(".card", "Psto");
      Publisher.publish(
          guarded.settings(),
          List.of(Retirements.series("covid", "Psto", "", SampleResults.DAY, Cadence.DAILY)));
      Publisher.eventually(() -> !browser.text("main").contains("Psto"));
      String metrics =
          new Http(guarded.address())
              .get("/metrics", "Authorization", "Bearer a-token-for-tests-only")
              .body();
      assertThat(metrics).contains("Pasto").doesNotContain("Psto");
    }
    browser.await("#notices", "The service does not answer");
    assertThat(browser.text(".card")).contains("Pasto");
    browser.open(live + "#/series?disease=covid&location=Nowhere", "h1");
    assertThat(browser.text("main")).contains("no such series");
    browser.driver().get("about:blank");
    assertThat(browser.errors()).allMatch(error -> error.contains("Failed to load resource"));
  }
}
