package io.epistream.dashboard.internal.view;

import static io.epistream.testing.records.SampleResults.DAY;
import static io.epistream.testing.records.SampleResults.TODAY;
import static io.epistream.testing.records.SampleResults.provisional;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.epistream.dashboard.internal.http.QueryParameters;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Nowcast;
import io.epistream.schemas.Plan;
import io.epistream.schemas.Series;
import io.epistream.testing.records.SampleResults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.Test;

class ResultsViewTest {
  private static final SampleResults CALI = SampleResults.of("Cali");

  private ResultsView view = view("");

  private static ResultsView view(String yaml) {
    return new ResultsView(new ViewSettings(Settings.parse(yaml)));
  }

  private JsonNode after(SpecificRecordBase... records) {
    Stream.of(records).forEach(this::accept);
    try {
      return new ObjectMapper().readTree(view.detail(id(CALI), TODAY).orElseThrow().toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void accept(SpecificRecordBase record) {
    view.accept(record, 0);
  }

  private static SeriesId id(SampleResults series) {
    return new SeriesId(series.disease(), series.location(), series.strain());
  }

  private List<String> places(String... parameters) {
    Map<String, List<String>> query = new HashMap<>();
    for (int i = 0; i < parameters.length; i += 2) {
      query.put(parameters[i], List.of(parameters[i + 1]));
    }
    return SeriesSearch.select(view.rows(), new QueryParameters(query), TODAY).stream()
        .map(row -> row.id().location())
        .toList();
  }

  @Test
  void aProvisionalRecordNeverHidesAClosedOneInAnyOrder() {
    List<SpecificRecordBase> records =
        new ArrayList<>(
            List.of(
                CALI.estimate(DAY.minusDays(1), 1.1),
                provisional(CALI.estimate(DAY, 9)),
                CALI.estimate(DAY, 1.2),
                provisional(CALI.estimate(DAY.plusDays(1), 1.3)),
                provisional(CALI.forecast(DAY)),
                CALI.forecast(DAY),
                CALI.curve(DAY),
                provisional(CALI.curve(DAY.plusDays(1)))));
    var random = new Random(1);
    for (int i = 0; i < 200; i++) {
      Collections.shuffle(records, random);
      view = view("");
      JsonNode detail = after(records.toArray(SpecificRecordBase[]::new));
      assertThat(detail.at("/estimate/r0").asDouble()).isEqualTo(1.3);
      assertThat(detail.at("/closed/r0").asDouble()).isEqualTo(1.2);
      assertThat(detail.at("/history/r0")).hasToString("[1.1,1.2]");
      assertThat(detail.at("/history/r0_unfiltered")).hasToString("[1.3,1.4]");
      assertThat(detail.at("/forecast/provisional")).hasToString("false");
      assertThat(detail.at("/last_closed/series/as_of").asText()).isEqualTo(DAY.toString());
    }
  }

  @Test
  void aProvisionalFiringIsConfirmedOnlyByItsDaysClose() {
    JsonNode open =
        after(provisional(CALI.estimate(DAY, 2)), provisional(CALI.firing(DAY, "warning")));
    assertThat(open.at("/alerts/0/confirmed")).hasToString("false");
    assertThat(after(CALI.estimate(DAY, 2)).at("/alerts/0/confirmed")).hasToString("true");

    Alert revised = CALI.resolved(DAY, DAY);
    revised.setRevised(true);
    JsonNode over = after(revised, CALI.firing(DAY, "warning"));
    assertThat(over.get("alerts")).isEmpty();
    assertThat(over.get("episodes")).hasSize(1);
    assertThat(over.at("/episodes/0/confirmed")).hasToString("false");
  }

  @Test
  void dataAreStaleAfterAWeekOrThreeWeeksByPeriod() {
    accept(SampleResults.of("day 7").estimate(TODAY.minusDays(7), 2));
    accept(SampleResults.of("day 8").estimate(TODAY.minusDays(8), 2));
    accept(new SampleResults("dengue", "week 21", null).estimate(TODAY.minusDays(21), 2));
    accept(new SampleResults("dengue", "week 22", null).estimate(TODAY.minusDays(22), 2));

    assertThat(places("state", "stale")).containsExactly("day 8", "week 22");
    assertThat(places("state", "growing")).containsExactly("day 7", "week 21");
  }

  @Test
  void recentCasesSayWhenTheyAreIncomplete() {
    JsonNode recent = after(CALI.curve(DAY)).get("recent");
    assertThat(recent.get("week").asInt()).isEqualTo(24 + 25 + 26 + 27 + 28 + 29 + 10);
    assertThat(recent.get("incomplete").asInt()).isEqualTo(1);

    Series settled = CALI.curve(DAY);
    settled.setNowcast(List.of());
    assertThat(after(settled).at("/recent/week_complete")).hasToString("true");
    settled.getCases().set(27, null);
    assertThat(after(settled).at("/recent/week_complete")).hasToString("false");
  }

  @Test
  void sortsByConcernAndSearchesWithoutAccents() {
    LocalDate old = DAY.minusDays(90);
    Stream.of(
            SampleResults.of("none").noEstimate(DAY),
            SampleResults.of("Ibagué").estimate(DAY, 0.8),
            SampleResults.of("rising").estimate(DAY, 1.4),
            SampleResults.of("old").estimate(old, 3),
            SampleResults.of("old").firing(old, "critical"),
            SampleResults.of("warned").estimate(DAY, 1.3),
            SampleResults.of("warned").firing(DAY, "warning"),
            SampleResults.of("worst").estimate(DAY, 1.2),
            SampleResults.of("worst").firing(DAY, "critical"))
        .forEach(this::accept);

    assertThat(places()).containsExactly("worst", "warned", "old", "rising", "Ibagué", "none");
    assertThat(places("sort", "r0")).startsWith("old", "rising").endsWith("none");
    assertThat(places("sort", "r0", "reverse", "true")).startsWith("Ibagué").endsWith("none");
    assertThat(places("q", "COV ibague")).containsExactly("Ibagué");
  }

  @Test
  void listsOnlyAPlacesOwnStrains() {
    JsonNode detail =
        after(
            CALI.estimate(DAY, 1),
            new SampleResults("covid", "Cali", "delta").estimate(DAY, 1),
            new SampleResults("covid", "Cali/Norte", "gamma").estimate(DAY, 1));
    assertThat(detail.get("strains"))
        .extracting(row -> row.get("strain").asText())
        .containsExactly("null", "delta");
  }

  @Test
  void historyShortensAsSeriesMultiplyAndKeepsTheNewest() {
    DAY.minusDays(4099).datesUntil(DAY.plusDays(1)).forEach(d -> accept(CALI.estimate(d, 1)));
    assertThat(after().at("/history/as_of")).hasSize(4000);

    for (int i = 0; i < 10_000; i++) {
      accept(SampleResults.of("place " + i).noEstimate(DAY));
    }
    JsonNode days = after(CALI.estimate(DAY.minusDays(500), 1)).at("/history/as_of");
    assertThat(days.size()).isBetween(100, 120);
    assertThat(days.get(0).asText()).isEqualTo(DAY.minusDays(days.size() - 1).toString());
  }

  @Test
  void aFullViewSaysSoAndStillShowsAFiringAlert() {
    view = view("http: {max-series: 1}");
    accept(CALI.estimate(DAY, 1));
    assertThat(view.isFull()).isFalse();
    accept(SampleResults.of("quiet").estimate(DAY, 1));
    accept(SampleResults.of("loud").firing(DAY, "warning"));

    assertThat(view.isFull()).isTrue();
    assertThat(places()).containsExactly("loud", "Cali");
  }

  @Test
  void forgetsTheOldestResolvedAlertsButNoFiringOne() {
    LocalDate first = DAY.minusDays(5000);
    accept(CALI.firing(first, "critical"));
    accept(CALI.resolved(first, first));
    for (int i = 0; i < ResultsView.MAX_RESOLVED; i++) {
      accept(SampleResults.of("place " + i % 100).resolved(DAY.minusDays(i / 100), DAY));
    }
    assertThat(view.episodes()).hasSize(ResultsView.MAX_RESOLVED + 1);
    assertThat(after().get("episodes").findValuesAsText("state")).containsExactly("firing");
  }

  @Test
  void largePlansMakeWayForNewerOnes() {
    for (int i = 0; i < 50; i++) {
      Plan plan = SampleResults.of("place " + i).plan(DAY);
      plan.getSpraying().setLand("r".repeat(800_000));
      accept(plan);
    }
    assertThat(view.plan(id(SampleResults.of("place 0")), false)).isEmpty();
    assertThat(view.plan(id(SampleResults.of("place 49")), false)).isPresent();
  }

  @Test
  void numbersThatAreNotFiniteAreServedAsNull() {
    Series curve = CALI.curve(DAY);
    curve.getCases().set(29, null);
    curve.setNowcast(List.of(new Nowcast(Double.NaN, Double.NaN, Double.NaN)));
    curve.setProjection(List.of(Double.POSITIVE_INFINITY, 2.0));
    Estimate estimate = CALI.estimate(DAY, 1.2);
    estimate.setR0Upper(Double.POSITIVE_INFINITY);
    estimate.setCompartments(Map.of("S", Double.NaN));
    JsonNode detail = after(curve, estimate);
    assertThat(detail.at("/series/nowcast/0/median")).hasToString("null");
    assertThat(detail.at("/series/projection")).hasToString("[null,2.0]");
    assertThat(detail.at("/estimate/compartments/S")).hasToString("null");
    assertThat(detail.at("/history/r0_upper")).hasToString("[null]");
  }
}
