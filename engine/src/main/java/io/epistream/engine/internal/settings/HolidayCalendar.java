package io.epistream.engine.internal.settings;

import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.Holiday;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import io.epistream.models.internal.observation.ReportingSettings;
import io.epistream.schemas.internal.settings.Section;
import java.time.LocalDate;
import java.time.Year;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A {@code holidays} list: single dates, and the public holidays of ISO 3166 countries and
 * subdivisions as Jollyday knows them. A country has the holidays that at least half of its
 * subdivisions keep. Thread-safe.
 */
final class HolidayCalendar implements Predicate<LocalDate> {
  /** A country, by the paths of the subdivisions that are meant; the empty path if it has none. */
  private record Region(HolidayManager country, List<String[]> parts) {}

  private final Set<LocalDate> dates = new HashSet<>();
  private final List<Region> regions = new ArrayList<>();
  private final Map<Integer, Set<LocalDate>> years = new ConcurrentHashMap<>();

  private HolidayCalendar() {}

  /** Reads a list, which may be absent. The environment gives it with commas. */
  static Predicate<LocalDate> read(Section setting) {
    if (!setting.isPresent() || setting.texts().isEmpty()) {
      return ReportingSettings.NO_HOLIDAYS;
    }
    var calendar = new HolidayCalendar();
    setting.texts().stream()
        .flatMap(text -> Arrays.stream(text.split(",", -1)))
        .forEach(item -> calendar.add(item.strip(), setting));
    return calendar;
  }

  @Override
  public boolean test(LocalDate day) {
    return years.computeIfAbsent(day.getYear(), this::holidaysOf).contains(day);
  }

  private void add(String item, Section setting) {
    if (!item.isEmpty() && Character.isDigit(item.charAt(0))) {
      try {
        dates.add(LocalDate.parse(item));
      } catch (DateTimeParseException e) {
        throw setting.error("has " + item + ", which is no date such as 2024-05-08");
      }
      return;
    }
    String[] codes = item.toLowerCase(Locale.ROOT).split("-", -1);
    if (HolidayManager.getSupportedCalendarCodes().stream().noneMatch(codes[0]::equalsIgnoreCase)) {
      throw setting.error(
          "has "
              + item
              + ", whose holidays are not known. Give an ISO 3166 code such as CO or DE-BY, or list the dates");
    }
    HolidayManager country = HolidayManager.getInstance(ManagerParameters.create(codes[0]));
    String[] subdivision = Arrays.copyOfRange(codes, 1, codes.length);
    CalendarHierarchy level = country.getCalendarHierarchy();
    for (String code : subdivision) {
      Map<String, CalendarHierarchy> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      known.putAll(level.getChildren());
      level = known.get(code);
      if (level == null) {
        String others = String.join(", ", known.keySet()).toUpperCase(Locale.ROOT);
        throw setting.error(
            "has %s, a subdivision whose holidays are not known. Give the country and list the local dates%s"
                .formatted(item, known.isEmpty() ? "" : ", or choose among " + others));
      }
    }
    List<String[]> parts =
        level.getChildren().keySet().stream()
            .map(
                part ->
                    Stream.concat(Stream.of(subdivision), Stream.of(part)).toArray(String[]::new))
            .collect(Collectors.toCollection(ArrayList::new));
    if (parts.isEmpty() || subdivision.length > 0) {
      parts = List.<String[]>of(subdivision);
    }
    regions.add(new Region(country, parts));
  }

  /** A holiday that falls on a weekend can be observed in the year before or after. */
  private Set<LocalDate> holidaysOf(int year) {
    Set<LocalDate> days = new HashSet<>(dates);
    for (Region region : regions) {
      Map<LocalDate, Integer> keptBy = new HashMap<>();
      for (String[] part : region.parts()) {
        Stream.of(year - 1, year, year + 1)
            .flatMap(near -> region.country().getHolidays(Year.of(near), part).stream())
            .filter(holiday -> holiday.getType() != HolidayType.OBSERVANCE)
            .map(Holiday::getDate)
            .distinct()
            .forEach(day -> keptBy.merge(day, 1, Integer::sum));
      }
      keptBy.values().removeIf(parts -> 2 * parts < region.parts().size());
      days.addAll(keptBy.keySet());
    }
    return days;
  }
}
