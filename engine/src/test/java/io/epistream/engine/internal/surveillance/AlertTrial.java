package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Alert;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Simulated notifications of one disease, replayed under some settings for their alerts. */
final class AlertTrial {
  /** A Sunday. Days are numbered from it. */
  static final LocalDate START = LocalDate.of(2016, 1, 3);

  final Settings settings;
  private final String disease;
  private final RandomGenerator random = new Well19937c(1);
  private final List<Notification> events = new ArrayList<>();
  private final List<SpecificRecordBase> results = new ArrayList<>();

  AlertTrial(String disease, String yaml) {
    this.disease = disease;
    settings = Settings.parse(yaml);
  }

  Notification add(String place, int day, int reportDay, double count) {
    Notification event =
        Notification.newBuilder()
            .setDisease(disease)
            .setLocation(place)
            .setDate(START.plusDays(day))
            .setReportDate(START.plusDays(reportDay))
            .setCount(Math.round(count))
            .build();
    events.add(event);
    return event;
  }

  AlertTrial days(String place, int days, IntToDoubleFunction count) {
    IntStream.range(0, days).forEach(day -> add(place, day, day, count.applyAsDouble(day)));
    return this;
  }

  AlertTrial weeks(String place, int weeks, IntToDoubleFunction count) {
    IntStream.range(0, weeks)
        .forEach(week -> add(place, end(week), end(week), count.applyAsDouble(week)));
    return this;
  }

  static int end(int week) {
    return 7 * week + 6;
  }

  /** Draws a Poisson count whose mean varies by 12%. */
  double noisy(double mean) {
    double varied = mean * new GammaDistribution(random, 70, 1 / 70.0).sample();
    return new PoissonDistribution(random, varied, 1e-12, 10_000).sample();
  }

  <T> List<T> results(Class<T> type) {
    if (results.isEmpty()) {
      events.sort(Comparator.comparing(Notification::getReportDate));
      new EventReplay(settings)
          .replay(
              events,
              results::add,
              (event, fault) -> {
                throw new AssertionError(fault.message());
              });
    }
    return results.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<Alert> alerts(String place, String rule) {
    return results(Alert.class).stream()
        .filter(alert -> alert.getLocation().equals(place) && alert.getRule().equals(rule))
        .toList();
  }

  /** Returns each change as "firing 12" or "resolved 30", by day. */
  List<String> changes(String place, String rule) {
    return alerts(place, rule).stream().map(alert -> alert.getState() + " " + day(alert)).toList();
  }

  /** Returns the share of the weeks from first up to end at whose end a rule was firing. */
  double inAlarm(String place, String rule, int first, int end) {
    List<Alert> alerts = alerts(place, rule);
    return IntStream.range(first, end)
        .mapToLong(week -> alerts.stream().filter(alert -> day(alert) <= end(week)).count() % 2)
        .average()
        .orElseThrow();
  }

  static int day(Alert alert) {
    return (int) ChronoUnit.DAYS.between(START, alert.getAsOf());
  }
}
