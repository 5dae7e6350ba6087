package io.epistream.engine.internal.counting;

import io.epistream.engine.internal.settings.DiseaseSettings;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.models.internal.series.Cadence;
import io.epistream.schemas.Notification;
import io.epistream.schemas.internal.Names;
import io.epistream.schemas.internal.exports.ExportHeader;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Judges whether a notification makes sense, by itself and the settings. Thread-safe. */
public final class Validator {
  /** The kind of a request to forget a location. Files and the HTTP API do not take it. */
  public static final String FORGET = "forget";

  private static final int MAX_NAME_LENGTH = 200;
  private static final LocalDate EARLIEST = LocalDate.of(1500, 1, 1);
  private static final List<String> KINDS = List.of("new", "total", "cumulative", "case");

  /** A running total sums many periods, and may be this many times the largest count of one. */
  private static final int CUMULATIVE_FACTOR = 100;

  private final Settings settings;
  private final Map<String, String> diseaseNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public Validator(Settings settings) {
    this.settings = settings;
    settings.diseases().keySet().forEach(name -> diseaseNames.put(name, name));
  }

  /**
   * Tidies an event's names in place, so that one series has one spelling, and then checks it.
   *
   * @param nowMillis the wall clock, which decides what is in the future
   */
  public Optional<Fault> check(Notification event, long nowMillis) {
    return check(event, nowMillis, false);
  }

  /**
   * Checks a record of the notifications topic, which may also be a request to forget or a
   * watermark.
   *
   * @param exportEnd the last report day of the export that it begins; null if it begins none
   */
  public Optional<Fault> checkLogged(
      Notification event, @Nullable LocalDate exportEnd, long nowMillis) {
    Optional<Fault> fault = check(event, nowMillis, true);
    return fault.isEmpty()
            && exportEnd != null
            && exportEnd.isAfter(settings.time().today(nowMillis))
        ? fault("future_date", "the %s %s is in the future".formatted(ExportHeader.NAME, exportEnd))
        : fault;
  }

  public static boolean isForget(Notification event) {
    return event.getKind().equals(FORGET);
  }

  public static boolean isCase(Notification event) {
    return event.getKind().equals("case");
  }

  private Optional<Fault> check(Notification event, long nowMillis, boolean logged) {
    tidy(event);
    DiseaseSettings disease = settings.diseases().get(event.getDisease());
    if (disease == null && logged && isForget(event) && !isLong(event.getDisease())) {
      // A disease that was taken out of the settings still has its stored counts.
      return names(event);
    }
    if (disease == null) {
      String name = event.getDisease();
      return fault(
          "unknown_disease",
          "the disease '%s' is no preset and is not in the settings, which know %s"
              .formatted(
                  name.substring(0, Math.min(name.length(), 40)),
                  String.join(", ", diseaseNames.values())));
    }
    if (disease.places().isParent(event.getLocation())) {
      return fault(
          "parent_location",
          "the location is a parent in the file of places, so its counts are the sum of its children's");
    }
    if (logged && isForget(event)) {
      return names(event);
    }
    if (logged && Watermarks.isWatermark(event)) {
      return names(event)
          .or(() -> dates(event, disease.cadence(), settings.time().today(nowMillis)));
    }
    // Every event comes this way, and a chain of Optional.or would allocate for each step.
    Optional<Fault> fault = names(event);
    fault = fault.isPresent() ? fault : kind(event);
    fault =
        fault.isPresent()
            ? fault
            : dates(event, disease.cadence(), settings.time().today(nowMillis));
    fault = fault.isPresent() ? fault : count(event);
    return fault.isPresent() ? fault : ascertainment(event);
  }

  private void tidy(Notification event) {
    String disease = Names.tidy(event.getDisease());
    event.setDisease(
        settings.diseases().containsKey(disease)
            ? disease
            : diseaseNames.getOrDefault(disease, disease));
    event.setLocation(Names.tidy(event.getLocation()));
    event.setStrain(tidyOrNull(event.getStrain()));
    event.setId(tidyOrNull(event.getId()));
    event.setKind(event.getKind().strip().toLowerCase(Locale.ROOT));
  }

  private static @Nullable String tidyOrNull(@Nullable String name) {
    return name == null || name.isBlank() ? null : Names.tidy(name);
  }

  private static Optional<Fault> names(Notification event) {
    if (event.getLocation().isEmpty()) {
      return fault("bad_name", "the location is empty");
    }
    if (isLong(event.getLocation()) || isLong(event.getStrain()) || isLong(event.getId())) {
      return fault(
          "bad_name",
          "a location, strain or id has at most %s characters".formatted(MAX_NAME_LENGTH));
    }
    return Optional.empty();
  }

  private static Optional<Fault> kind(Notification event) {
    if (isCase(event) && (event.getId() == null || event.getDenominator() != null)) {
      return fault("bad_case", "a record of kind case needs an id, and takes no denominator");
    }
    return KINDS.contains(event.getKind())
        ? Optional.empty()
        : fault("unknown_kind", "the kind must be new, total, cumulative or case");
  }

  private static boolean isLong(@Nullable String name) {
    return name != null && name.length() > MAX_NAME_LENGTH;
  }

  private Optional<Fault> dates(Notification event, Cadence cadence, LocalDate today) {
    LocalDate date = event.getDate();
    LocalDate reported = event.getReportDate();
    if (date.isAfter(today) || (reported != null && reported.isAfter(today))) {
      return fault(
          "future_date",
          "the %s is in the future: today is %s in the time zone %s"
              .formatted(
                  date.isAfter(today) ? "date " + date : "report_date " + reported,
                  today,
                  settings.time().zone()));
    }
    if (date.isBefore(EARLIEST)) {
      return fault("too_old", "the date %s is before %s".formatted(date, EARLIEST));
    }
    if (reported != null && reported.isBefore(cadence.firstDay(cadence.periodOf(date)))) {
      return fault(
          "reported_before_date",
          "the report_date %s is before the date %s".formatted(reported, date));
    }
    return Optional.empty();
  }

  private Optional<Fault> count(Notification event) {
    long count = event.getCount();
    if (count < 0 && !event.getKind().equals("new")) {
      return fault(
          "absurd_count",
          "a count of kind %s cannot be negative; send a correction as kind new"
              .formatted(event.getKind()));
    }
    boolean cumulative = event.getKind().equals("cumulative");
    long limit = settings.maxCount() * (cumulative ? CUMULATIVE_FACTOR : 1);
    if (count > limit || count < -limit) {
      return fault(
          "absurd_count",
          "the count %s is beyond the limit of %s, which max-count sets".formatted(count, limit));
    }
    double population = settings.population(event.getDisease(), event.getLocation());
    if (!cumulative && Math.abs(count) > population) {
      return fault(
          "absurd_count",
          "the count %s exceeds the location's population of %s"
              .formatted(count, Math.round(population)));
    }
    return Optional.empty();
  }

  private Optional<Fault> ascertainment(Notification event) {
    Long denominator = event.getDenominator();
    long limit = settings.maxCount() * CUMULATIVE_FACTOR;
    if (denominator != null
        && (denominator > limit || denominator < (event.getKind().equals("new") ? -limit : 0))) {
      return fault(
          "absurd_count",
          "the denominator %s is negative, or beyond the limit of %s"
              .formatted(denominator, limit));
    }
    Double share = event.getReportedShare();
    return share == null || (share > 0 && share <= 1)
        ? Optional.empty()
        : fault("absurd_count", "the reported_share must be above 0 and at most 1, not " + share);
  }

  private static Optional<Fault> fault(String reason, String message) {
    return Optional.of(new Fault(reason, message));
  }
}
