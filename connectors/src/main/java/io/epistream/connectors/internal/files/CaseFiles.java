package io.epistream.connectors.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.epistream.models.internal.series.Cadence;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.apache.commons.codec.digest.DigestUtils;

/** Reads files into one batch of notifications. Nothing is returned unless all can be used. */
public final class CaseFiles {
  private final ReadOptions options;
  private final ReadContext context;
  private final ReadListener listener;
  private final Map<LocationCounts.Name, LocationCounts> places =
      new TreeMap<>(LocationCounts.Name.ORDER);
  private final Map<String, Cadence> cadences = new HashMap<>();
  private final Set<String> digests = new HashSet<>();
  private final Reconciliation tally = new Reconciliation();
  private long badRows;
  private FileExtent lastExtent = new FileExtent(List.of());

  public CaseFiles(ReadOptions options, ReadContext context, ReadListener listener) {
    this.options = options;
    this.context = context;
    this.listener = listener;
  }

  /**
   * Reads one more file; {@code -} is standard input.
   *
   * @param name what messages call it
   * @throws UnusableFileException if it cannot be read with certainty
   */
  public CaseFiles add(Path file, String name) {
    Consumer<String> notes =
        note -> {
          if (note.contains("warning: ") || note.startsWith("skipped")) {
            listener.problem(name + ": " + note);
          } else {
            listener.note(name + ": " + note);
          }
        };
    try (var source = new FileBytes(file, options.maxBytes())) {

      String digest = source.digest();
      if (!digests.contains(digest) || !options.addsFiles()) {
        read(source, notes);
        digests.add(digest);
      } else {
        notes.accept("left out, since it is a copy of an earlier file");
      }
      return this;
    } catch (UnusableFileException e) {
      throw e.in(name);
    } catch (IOException e) {
      throw new UnusableFileException("%s: %s", name, explain(e));
    }
  }

  /** Returns what the file that was read last holds. */
  public FileExtent lastExtent() {
    return lastExtent;
  }

  /** Returns the events of all the files. Call it once. */
  public Batch finish() {
    long size = 0;
    Map<LocationCounts.Name, String> spellings = new HashMap<>();
    Map<String, Integer> zerosTo = zerosTo();
    awaitParts();
    for (LocationCounts place : places.values()) {
      LocationCounts.Name name = place.name;
      if (place.cells.size() > 0) {
        PeriodTotals.apply(
            place,
            cadence(name),
            context.today(),
            options.isIncrements(),
            zerosTo.getOrDefault(name.disease(), Days.NONE));
      }
      size += place.cells.size();
      if (size > CountAccumulator.MAX_COUNTS) {
        throw CountAccumulator.tooLarge();
      }
      String other =
          spellings.put(
              new LocationCounts.Name(name.disease(), Text.key(name.location())), name.location());
      if (other != null) {
        listener.problem(
            "warning: "
                + Text.quoted(List.of(other, name.location()))
                + " differ only in spelling, and are two locations");
      }
    }
    MessageDigest digest = DigestUtils.getSha256Digest();
    digests.stream().sorted().forEach(each -> digest.update(each.getBytes(UTF_8)));
    options.selection().forEach(each -> digest.update(each.getBytes(UTF_8)));
    String idPrefix = HexFormat.of().formatHex(digest.digest(), 0, 8) + "-";
    return new Batch(
        new ArrayList<>(places.values()), Map.copyOf(cadences), idPrefix, badRows, tally);
  }

  private Cadence cadence(LocationCounts.Name name) {
    return cadences.getOrDefault(name.disease(), Cadence.DAILY);
  }

  /** Returns the files' last day for each disease whose gaps are zero. */
  private Map<String, Integer> zerosTo() {
    Map<String, Integer> last = new HashMap<>();
    for (LocationCounts place : places.values()) {
      if (context.zeroGaps().contains(place.name.disease()) && !options.isIncrements()) {
        place
            .cells
            .reports()
            .max()
            .ifPresent(day -> last.merge(place.name.disease(), day, Math::max));
      }
    }
    return last;
  }

  private void awaitParts() {
    List<String> sums = new ArrayList<>();
    long late = 0;
    for (LocationCounts place : places.values()) {
      place.isSum = place.parts.size() > 1;
      int own = place.parts.apply(place, cadence(place.name));

      place.parts.clear();
      late += own;
      if (own > 0) {
        sums.add(place.name.location());
      }
    }
    if (late > 0) {
      listener.problem(
          "warning: the last periods of %s lack %s of the sum, and are sent with a reported_share below 1; if an absent row is zero, give --complete"
              .formatted(Text.quoted(sums), Text.counted(late, "part")));
    }
  }

  private void read(FileBytes source, Consumer<String> notes) throws IOException {
    try {
      merge(new CaseFile(source, options, context, notes, listener::progress), notes);
    } catch (UnusableFileException e) {
      throw Diagnosis.of(e, source, options, context);
    }
  }

  private void merge(CaseFile file, Consumer<String> notes) throws IOException {
    long changed = 0;
    Collection<LocationCounts> read = file.read();
    lastExtent = new FileExtent(read);
    boolean adds = options.addsFiles();
    if (!places.isEmpty() && !adds) {
      tally.expectReplacements();
    }
    if (options.isFullExport() && !adds) {
      Set<String> diseases =
          read.stream().map(place -> place.name.disease()).collect(Collectors.toSet());
      places.keySet().removeIf(name -> diseases.contains(name.disease()));
    }
    tally.add(file.tally());
    for (LocationCounts place : read) {
      LocationCounts earlier = places.putIfAbsent(place.name, place);
      if (earlier != null) {
        changed += earlier.merge(place, adds);
      }
    }
    if (changed > 0) {
      notes.accept(
          "warning: it replaces %s of earlier files for the same days, as a newer export does; if it is out of date, leave it out; only if the files hold different cases, give --add-files"
              .formatted(Text.counted(changed, "count")));
    }
    file.cadences()
        .forEach(
            (disease, cadence) -> {
              if (!cadences.computeIfAbsent(disease, key -> cadence).equals(cadence)) {
                throw new UnusableFileException(
                    "its days or weeks differ from those of an earlier file");
              }
            });
    if (places.values().stream().mapToLong(place -> place.cells.size()).sum()
        > CountAccumulator.MAX_COUNTS) {
      throw CountAccumulator.tooLarge();
    }
    badRows += file.badRows();
  }

  private static String explain(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof CharacterCodingException) {
      return "it is not valid text in its encoding; give another with --encoding";
    }
    return e instanceof EOFException || e instanceof ZipException
        ? "the compressed file is damaged or cut short"
        : "cannot be read: " + e.getMessage();
  }
}
