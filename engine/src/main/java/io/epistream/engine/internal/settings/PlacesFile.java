package io.epistream.engine.internal.settings;

import io.epistream.engine.internal.settings.Places.Place;
import io.epistream.schemas.internal.Names;
import io.epistream.schemas.internal.settings.Section;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads the CSV file of {@code places}, and refuses a wrong one with its line. */
final class PlacesFile {
  private static final double MAX_POPULATION = 2e10;

  /** Far above any real hierarchy: each level costs a report for every day of every town. */
  private static final int MAX_LEVELS = 100;

  private static final List<String> COLUMNS = List.of("location", "parent", "name", "population");

  private final Map<String, Place> places = new LinkedHashMap<>();
  private final Map<String, Long> lines = new HashMap<>();

  private PlacesFile() {}

  /** Returns the hierarchy that a setting names, if it is set. */
  static Optional<Places> read(Section setting, Path folder) {
    return setting
        .text()
        .map(
            name -> {
              try {
                return new PlacesFile().parse(SettingsFile.text(folder.resolve(name)));
              } catch (NoSuchFileException e) {
                throw setting.error("there is no file " + folder.resolve(name));
              } catch (CharacterCodingException e) {
                throw setting.error(name + " must be saved as UTF-8");
              } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
                throw setting.error(name + ": " + e.getMessage());
              }
            });
  }

  private Places parse(String text) throws IOException {
    String firstLine = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    char delimiter = firstLine.contains("\t") ? '\t' : firstLine.contains(";") ? ';' : ',';
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    List<String> header = List.of();
    try (CSVParser rows = CSVParser.parse(text.replace("\uFEFF", ""), format)) {
      for (CSVRecord row : rows) {
        List<String> cells = row.stream().map(Names::tidy).toList();
        if (cells.stream().allMatch(String::isEmpty)) {
          continue;
        }
        if (header.isEmpty()) {
          header = header(cells, rows.getCurrentLineNumber());
        } else {
          add(header, cells, rows.getCurrentLineNumber());
        }
      }
    }
    if (places.isEmpty()) {
      throw new IllegalArgumentException("there is no place in it");
    }
    refuseCyclesAndDepth();
    addUnlistedTops();
    return new Places(places);
  }

  private static List<String> header(List<String> cells, long line) {
    List<String> header = cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    String expected = "the header must be location and parent, and may add name and population";
    for (String name : COLUMNS.subList(0, 2)) {
      if (!header.contains(name)) {
        throw error(line, "there is no column %s; %s".formatted(name, expected));
      }
    }
    for (int i = 0; i < header.size(); i++) {
      String name = header.get(i);
      if (!name.isEmpty() && (!COLUMNS.contains(name) || header.indexOf(name) < i)) {
        throw error(
            line,
            "remove the %s column %s; %s"
                .formatted(COLUMNS.contains(name) ? "second" : "unknown", cells.get(i), expected));
      }
    }
    return header;
  }

  private void add(List<String> header, List<String> cells, long line) {
    Map<String, String> row = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        if (i >= header.size() || header.get(i).isEmpty()) {
          throw error(
              line, "there are more cells than columns; put quotes around a name with a comma");
        }
        row.put(header.get(i), cells.get(i));
      }
    }
    String location = row.get("location");
    if (location == null) {
      throw error(line, "the location is empty");
    }
    Long earlier = lines.put(location, line);
    if (earlier != null) {
      throw error(
          line,
          "%s is already on line %d; places that share a name need codes"
              .formatted(location, earlier));
    }
    places.put(
        location,
        new Place(row.get("parent"), row.get("name"), population(row.get("population"), line)));
  }

  /**
   * No grouping, since 12.500 means one thing in Bogotá and another in Boston. Before an exponent,
   * as spreadsheets write it, the mark can only be a decimal one.
   */
  private static double population(@Nullable String cell, long line) {
    if (cell == null) {
      return Double.NaN;
    }
    double people =
        cell.matches("\\d+(\\.0)?|\\d([.,]\\d+)?[eE]\\+?\\d+")
            ? Double.parseDouble(cell.replace(',', '.'))
            : 0;
    if (people < 1 || people > MAX_POPULATION || people != Math.rint(people)) {
      throw error(
          line,
          "the population must be a whole number above 0, such as 2200000 or 2.2E+06, not " + cell);
    }
    return people;
  }

  private void refuseCyclesAndDepth() {
    for (String start : places.keySet()) {
      Set<String> path = new LinkedHashSet<>();
      for (String at = start;
          at != null && places.containsKey(at);
          at = Objects.requireNonNull(places.get(at)).parent()) {
        if (!path.add(at)) {
          throw error(
              lines.getOrDefault(at, 0L),
              "the parents form a cycle: " + String.join(" > ", path) + " > " + at);
        }
        if (path.size() >= MAX_LEVELS && Objects.requireNonNull(places.get(at)).parent() != null) {
          throw error(
              lines.getOrDefault(start, 0L),
              "%s lies more than %d levels deep, which is the limit".formatted(start, MAX_LEVELS));
        }
      }
    }
  }

  /**
   * A place at the top needs no row. A misspelt parent would then become one, so an unlisted parent
   * is refused if any other top has a row, or it has one child, or it is lower than the other tops.
   */
  private void addUnlistedTops() {
    Map<String, List<String>> unlisted = new LinkedHashMap<>();
    Set<String> parents = new HashSet<>();
    places.forEach(
        (location, place) -> {
          if (place.parent() != null
              && parents.add(place.parent())
              && !places.containsKey(place.parent())) {
            unlisted.put(place.parent(), new ArrayList<>());
          }
          unlisted.getOrDefault(place.parent(), new ArrayList<>()).add(location);
        });
    boolean topsAreListed = places.values().stream().anyMatch(place -> place.parent() == null);
    boolean deep = places.keySet().stream().anyMatch(parents::contains);
    unlisted.forEach(
        (top, children) -> {
          boolean odd =
              children.size() == 1 || (deep && children.stream().noneMatch(parents::contains));
          if (topsAreListed || (odd && unlisted.size() > 1)) {
            throw error(
                lines.getOrDefault(children.get(0), 0L),
                "the parent %s is unknown; mend its spelling, or give every place at the top a row with no parent"
                    .formatted(top));
          }
        });
    unlisted.keySet().forEach(top -> places.put(top, new Place(null, null, Double.NaN)));
  }

  private static IllegalArgumentException error(long line, String fault) {
    return new IllegalArgumentException("line " + line + ": " + fault);
  }
}
