package io.epistream.streams.internal.forecasting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.engine.internal.forecasting.Forecasting;
import io.epistream.engine.internal.records.SeriesRecords;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Report;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Member;
import io.epistream.schemas.Series;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForecastingTopologyTest {
  private static final LocalDate START = LocalDate.of(2024, 1, 1);

  @TempDir Path folder;
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private Settings settings;
  private TopologyTestDriver driver;

  @AfterEach
  void stop() {
    if (driver != null) {
      driver.close();
    }
  }

  @Test
  void publishesWhatTheBareLogicGivesWhateverElseIsOnTheTopic() {
    start("");
    var alone = new Forecasting(settings);
    List<Forecast> expected = new ArrayList<>();
    byte[] memory = null;
    for (int days = 1; days <= 40; days++) {
      send(series("North", days, 3, Report.Phase.OPEN));
      driver.advanceWallClockTime(Duration.ofSeconds(1));
      send(series("South", days, 500, Report.Phase.CLOSED));
      Series closed = series("North", days, 20, Report.Phase.CLOSED);
      send(closed);
      Forecasting.Update update = alone.update(memory, closed);
      memory = update.memory();
      expected.addAll(update.forecasts());
    }
    assertThat(published())
        .filteredOn(one -> one.getLocation().equals("North") && !one.getProvisional())
        .isEqualTo(expected);
    Forecast last = expected.get(39);
    assertThat(last.getTargets().get(13).getTargetEndDate()).isEqualTo(START.plusDays(39 + 14));
    assertThat(last.getScore()).isPositive();
    assertThat(last.getMembers()).filteredOn(member -> member.getScore() != null).hasSize(7);
    assertThat(meters.get("epistream.forecast.fit").timer().count()).isEqualTo(120);
  }

  @Test
  void aBurstOfDraftsCostsOneForecastAndAClosedDayCancelsIt() {
    start("");
    IntStream.rangeClosed(1, 9)
        .forEach(level -> send(series("North", 20, 100 * level, Report.Phase.OPEN)));
    send(series("South", 5, 10, Report.Phase.OPEN));
    send(series("South", 5, 10, Report.Phase.CLOSED));
    driver.advanceWallClockTime(Duration.ofSeconds(1));
    List<Forecast> forecasts = published();
    assertThat(forecasts)
        .extracting(one -> one.getLocation() + " " + one.getProvisional())
        .containsExactly("South false", "North true");
    assertThat(forecasts.get(1).getTargets().get(0).getQuantiles().get(11)).isGreaterThan(850);
  }

  @Test
  void publishesMembersAndSaysWhichDroppedOut() {
    start("forecasts: {publish-members: true, members: [baseline, damped-trend, sarima]}");
    send(series("North", 5, 10, Report.Phase.CLOSED));
    List<Forecast> forecasts = published();
    assertThat(forecasts)
        .extracting(Forecast::getModel)
        .containsExactly("ensemble", "baseline", "damped-trend");
    assertThat(forecasts.get(0).getMembers())
        .contains(
            new Member(
                "sarima",
                0.0,
                null,
                "needs 14 periods with a count, and has 5",
                List.of(),
                List.of(),
                List.of()));
    assertThat(meters.get("epistream.forecast.fallbacks").tag("member", "sarima").counter().count())
        .isOne();
  }

  @Test
  void aStrangersRecordIsCountedAndStopsNothing() {
    start("");
    send("not a series".getBytes(StandardCharsets.UTF_8));
    Series empty = series("North", 5, 10, Report.Phase.CLOSED);
    empty.setCases(List.of());
    send(empty);
    send(series("North", 5, 10, Report.Phase.CLOSED));
    assertThat(published()).hasSize(1);
    assertThat(meters.get("epistream.forecast.skipped").counter().count()).isEqualTo(2);
  }

  @Test
  void anUnknownMemberIsRefusedByName() {
    assertThatThrownBy(() -> start("forecasts: {members: [prophet]}"))
        .hasMessageContainingAll("forecasts.members", "prophet", "damped-trend");
  }

  private void start(String yaml) {
    settings = Settings.parse(yaml);
    var properties = new Properties();
    properties.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
    driver = new TopologyTestDriver(ForecastingTopology.build(settings, meters), properties);
  }

  private static Series series(String location, int days, int level, Report.Phase phase) {
    double[] counts = IntStream.range(0, days).mapToDouble(t -> level + t + t * t % 5).toArray();
    Curve curve = Curve.of(Cadence.DAILY, START, counts);
    var report = new Report("covid", location, curve.lastDay(), phase, List.of());
    return SeriesRecords.of(report, "", CorrectedCurve.asReported(curve));
  }

  private void send(Series series) {
    send(settings.wire().serde(Series.class).serializer().serialize("", series));
  }

  private void send(byte[] value) {
    var bytes = new ByteArraySerializer();
    driver.createInputTopic(settings.topics().series(), bytes, bytes).pipeInput(value);
  }

  private List<Forecast> published() {
    return driver
        .createOutputTopic(
            settings.topics().forecasts(),
            new StringDeserializer(),
            settings.wire().serde(Forecast.class).deserializer())
        .readValuesToList();
  }
}
