package io.epistream.connectors.internal.files;

import io.epistream.schemas.internal.settings.Section;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The validated {@link ReadOption}s of one command or feed. */
public final class ReadOptions {
  /** The keys. In properties, further conditions go under {@code where.2} and so on. */
  public static final List<String> KEYS =
      Stream.of(ReadOption.values()).map(ReadOption::key).toList();

  private static final List<List<ReadOption>> EXCLUSIVE =
      List.of(
          List.of(ReadOption.DATE_COLUMN, ReadOption.WEEK_COLUMN),
          List.of(ReadOption.DATE_COLUMN, ReadOption.YEAR_COLUMN),
          List.of(ReadOption.STRAIN_COLUMN, ReadOption.STRAIN_COLUMNS),
          List.of(ReadOption.LINE_LIST, ReadOption.COUNT_COLUMN),
          List.of(ReadOption.LINE_LIST, ReadOption.STRAIN_COLUMNS),
          List.of(ReadOption.PLACE_COLUMNS, ReadOption.LINE_LIST),
          List.of(ReadOption.PLACE_COLUMNS, ReadOption.COUNT_COLUMN),
          List.of(ReadOption.PLACE_COLUMNS, ReadOption.STRAIN_COLUMNS),
          List.of(ReadOption.PLACE_COLUMNS, ReadOption.LOCATION_COLUMN),
          List.of(ReadOption.PLACE_COLUMNS, ReadOption.LOCATION),
          List.of(ReadOption.INCREMENTS, ReadOption.FULL_EXPORT),
          List.of(ReadOption.INCREMENTS, ReadOption.COMPLETE));
  private static final long DEFAULT_MEGABYTES = 2048;

  private final Map<ReadOption, String> values = new EnumMap<>(ReadOption.class);
  private final SortedMap<String, String> conditions;

  private ReadOptions(Section options) {
    for (ReadOption option : ReadOption.values()) {
      option.read(options).ifPresent(text -> values.put(option, text));
    }
    conditions = readConditions(options);
  }

  private ReadOptions(ReadOptions other) {
    values.putAll(other.values);
    conditions = new TreeMap<>(other.conditions);
  }

  /** Reads the options' keys of a section, and leaves its other keys to the caller. */
  public static ReadOptions read(Section section) {
    var options = new ReadOptions(section);
    for (List<ReadOption> pair : EXCLUSIVE) {
      if (options.values.keySet().containsAll(pair)) {
        throw section.at(pair.get(0).key()).error("cannot be used with " + pair.get(1).key());
      }
    }
    if (options.isIncrements() && !options.choice(ReadOption.KIND).orElse("new").equals("new")) {
      throw section.at(ReadOption.INCREMENTS.key()).error("are always of kind new");
    }
    return options;
  }

  /** Says whether each file holds only cases that no other does. */
  public boolean isIncrements() {
    return has(ReadOption.INCREMENTS);
  }

  /** Says whether the files hold every case of their diseases. */
  public boolean isFullExport() {
    return has(ReadOption.FULL_EXPORT);
  }

  public boolean isStrict() {
    return has(ReadOption.STRICT);
  }

  /** Says whether a later file's cases add to an earlier one's, rather than replace them. */
  public boolean addsFiles() {
    return has(ReadOption.ADD_FILES) || isIncrements();
  }

  /** Says whether a period without a row had no cases. */
  boolean isComplete() {
    return has(ReadOption.COMPLETE) || has(ReadOption.COMPLETE_TO);
  }

  /** Says whether an option could be given besides these. */
  boolean allows(ReadOption option) {
    return !has(option)
        && EXCLUSIVE.stream()
            .noneMatch(pair -> pair.contains(option) && pair.stream().anyMatch(this::has));
  }

  /** Returns these options and one more. */
  ReadOptions with(ReadOption option, String value) {
    var more = new ReadOptions(this);
    if (option == ReadOption.WHERE) {
      more.conditions.put("where+" + conditions.size(), value);
    } else {
      more.values.put(option, value);
    }
    return more;
  }

  /** Returns the limit on a file's size, unzipped, in bytes. */
  public long maxBytes() {
    return text(ReadOption.MAX_SIZE).map(Long::parseLong).orElse(DEFAULT_MEGABYTES) << 20;
  }

  boolean has(ReadOption option) {
    return values.containsKey(option);
  }

  Optional<String> text(ReadOption option) {
    return written(option).map(Text::clean);
  }

  Optional<String> choice(ReadOption option) {
    return text(option).map(value -> value.toLowerCase(Locale.ROOT));
  }

  List<String> conditions() {
    return List.copyOf(conditions.values());
  }

  /** Returns the columns that the options name, by which the header can be found. */
  List<String> namedColumns() {
    return values.entrySet().stream()
        .filter(option -> option.getKey().key().contains("-column"))
        .flatMap(option -> Arrays.stream(option.getValue().split(",")))
        .map(Text::key)
        .toList();
  }

  /** Returns the options that choose which cases are read. Events' ids depend on their order. */
  List<String> selection() {
    return Stream.concat(
            Stream.of(
                    ReadOption.COUNT_COLUMN,
                    ReadOption.SHEET,
                    ReadOption.STRAIN_COLUMNS,
                    ReadOption.PLACE_COLUMNS)
                .flatMap(option -> written(option).stream()),
            conditions.values().stream())
        .toList();
  }

  Optional<Character> separator() {
    return written(ReadOption.SEPARATOR).map(value -> value.length() == 1 ? value.charAt(0) : '\t');
  }

  /** Feeds' stored positions hold a hash of this text: if it changed, all would be sent again. */
  @Override
  public String toString() {
    Map<String, String> all = new TreeMap<>(conditions);
    values.forEach((option, text) -> all.put(option.key(), text));
    return all.toString();
  }

  private Optional<String> written(ReadOption option) {
    return Optional.ofNullable(values.get(option));
  }

  /** Names the conditions as properties do; those of a list are numbered from 1. */
  private static SortedMap<String, String> readConditions(Section options) {
    String key = ReadOption.WHERE.key();
    Section where = options.at(key);
    SortedMap<String, String> conditions = new TreeMap<>();
    if (options.isFlat()) {
      where.text().ifPresent(text -> conditions.put(key, text));
      options
          .under(key)
          .entries()
          .forEach((name, one) -> conditions.put(key + "." + name, one.text().orElse("")));
    } else {
      where.texts().forEach(text -> conditions.put(key + "." + (conditions.size() + 1), text));
    }
    if (conditions.values().stream().anyMatch(text -> text.indexOf('=') <= 0)) {
      throw where.error("must be COLUMN=VALUE or COLUMN!=VALUE");
    }
    return conditions;
  }
}
