package io.epistream.models.internal.detection;

import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where every rule stands for the series of one disease and location. */
final class AlertState {
  /**
   * Version 2 added the days of ending and of doubt, and the reported cases; 3, those cases'
   * periods.
   */
  private static final int VERSION = 3;

  /** A rule on one series. */
  record RuleKey(String strain, String rule) {}

  /** An alert that is firing; it is confirmed once a closed day has met its condition. */
  record ActiveAlert(LocalDate since, String severity, boolean confirmed) {}

  final Map<RuleKey, ActiveAlert> active = new LinkedHashMap<>();

  /** Closed report days in a row that speak for a change: to fire, or if firing to resolve. */
  final Map<RuleKey, Integer> streaks = new LinkedHashMap<>();

  /** The day on which each rule's last confirmed alert ended. */
  final Map<RuleKey, LocalDate> endedOn = new LinkedHashMap<>();

  /** The day since which only doubt about the counts has kept an alert from clearing. */
  final Map<RuleKey, LocalDate> doubtedSince = new LinkedHashMap<>();

  /** What the rules on new cases have counted on closed days. */
  final Map<RuleKey, ReportedCases> reported = new LinkedHashMap<>();

  @Nullable LocalDate lastReported;

  static AlertState read(byte @Nullable [] bytes) {
    var state = new AlertState();
    if (bytes == null) {
      return state;
    }
    var in = new StateReader(bytes, VERSION);
    state.lastReported = in.getBoolean() ? in.getDate() : null;
    read(in, state.active, () -> new ActiveAlert(in.getDate(), in.getString(), in.getBoolean()));
    read(in, state.streaks, in::getInt);
    if (in.version() > 1) {
      read(in, state.endedOn, in::getDate);
      read(in, state.doubtedSince, in::getDate);
      read(in, state.reported, () -> cases(in));
    }
    return state;
  }

  /** Drops all that is remembered of some rules and series, but for their firing alerts. */
  void forget(Predicate<RuleKey> ended) {
    Stream.of(streaks, endedOn, doubtedSince, reported)
        .forEach(map -> map.keySet().removeIf(ended));
  }

  byte[] toBytes() {
    StateWriter out = new StateWriter(VERSION).putBoolean(lastReported != null);
    if (lastReported != null) {
      out.putDate(lastReported);
    }
    write(
        out,
        active,
        alert ->
            out.putDate(alert.since()).putString(alert.severity()).putBoolean(alert.confirmed()));
    write(out, streaks, out::putInt);
    write(out, endedOn, out::putDate);
    write(out, doubtedSince, out::putDate);
    write(
        out,
        reported,
        cases -> {
          out.putInt(cases.byDay().size());
          cases
              .byDay()
              .forEach(
                  (day, byPeriod) -> {
                    out.putDate(day).putInt(byPeriod.size());
                    byPeriod.forEach((period, count) -> out.putInt(period).putDouble(count));
                  });
        });
    return out.toBytes();
  }

  private static <T> void read(StateReader in, Map<RuleKey, T> map, Supplier<T> value) {
    for (int left = in.getInt(); left > 0; left--) {
      map.put(new RuleKey(in.getString(), in.getString()), value.get());
    }
  }

  private static <T> void write(StateWriter out, Map<RuleKey, T> map, Consumer<T> writer) {
    out.putInt(map.size());
    map.forEach(
        (key, value) -> {
          out.putString(key.strain()).putString(key.rule());
          writer.accept(value);
        });
  }

  private static ReportedCases cases(StateReader in) {
    NavigableMap<LocalDate, Map<Integer, Double>> byDay = new TreeMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      Map<Integer, Double> byPeriod = new TreeMap<>();
      byDay.put(in.getDate(), byPeriod);
      if (in.version() == 2) {
        byPeriod.put(ReportedCases.UNKNOWN_PERIOD, in.getDouble());
      } else {
        for (int periods = in.getInt(); periods > 0; periods--) {
          byPeriod.put(in.getInt(), in.getDouble());
        }
      }
    }
    return new ReportedCases(byDay);
  }
}
