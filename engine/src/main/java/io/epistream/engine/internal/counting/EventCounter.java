package io.epistream.engine.internal.counting;

import io.epistream.engine.internal.ids.IdIndex;
import io.epistream.engine.internal.ids.SeenIds;
import io.epistream.engine.internal.ids.SeenIds.CaseRecord;
import io.epistream.engine.internal.records.Entries;
import io.epistream.models.internal.ledger.Entry;
import io.epistream.models.internal.ledger.Ledger;
import io.epistream.models.internal.ledger.OpenDay;
import io.epistream.models.internal.ledger.Window;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts a location's notifications into its open day: each id once, and each case's latest record.
 */
public final class EventCounter {
  private final IdIndex ids;
  private final Window window;

  private final OpenDayStore open;
  private final Supplier<Ledger> ledger;
  private final BiConsumer<OpenDay, LocalDate> close;

  /** The strains with stored counts; worked out when a typed event first needs them. */
  private @Nullable Set<String> strains;

  /** Makes a counter that calls {@code close} to move the clock on to a later report day. */
  public EventCounter(
      Window window,
      OpenDayStore open,
      Supplier<Ledger> ledger,
      BiConsumer<OpenDay, LocalDate> close) {

    this.ids = open.ids;
    this.window = window;

    this.open = open;
    this.ledger = ledger;
    this.close = close;
  }

  /** Notes that the ledger has changed, so that strains may have left it. */
  public void ledgerChanged() {
    strains = null;
  }

  /** Returns how many strains have counts, as far as typed events have needed to know. */
  public int knownStrains() {
    return strains == null ? 0 : strains.size();
  }

  public Disposition count(Notification event, Entry entry, OpenDay day) {
    int first = day.firstPeriod(window);
    String id = event.getId();
    byte[] seen = id == null ? null : ids.find(id, first);
    boolean repeat = seen != null;
    boolean isCase = Validator.isCase(event);
    if (isCase && repeat) {
      return replace(
          Objects.requireNonNull(id), SeenIds.caseRecord(Objects.requireNonNull(seen)), entry, day);
    }
    int period = periodOf(entry);
    if (period < first) {
      return tooOld(entry, first, "");
    }
    if (repeat) {
      return Disposition.DUPLICATE;
    }
    LocalDate reportDay = advance(day, entry);
    Entry admitted = admitted(entry, day);
    if (admitted.kind() != Entry.Kind.NEW && !admitted.strain().equals(entry.strain())) {
      // As an untyped total it would replace the untyped cases.
      return Disposition.rejected(
          "too_many_strains",
          "the counts of at most %s strains are kept apart; send further ones with kind new"
              .formatted(window.maxStrains()));
    }
    day.record(admitted);
    Entries.ascertainment(event).forEach(day::record);
    if (id != null && isCase) {
      ids.putNamed(id, period, SeenIds.value(period, new CaseRecord(admitted, reportDay)));
    } else if (id != null) {
      ids.add(id, period);
    }
    return Disposition.counted(entry, reportDay);
  }

  private Disposition replace(String id, @Nullable CaseRecord standing, Entry entry, OpenDay day) {
    if (standing == null) {
      return Disposition.rejected(
          "id_in_use",
          "the id was counted with another kind, which keeps too little to take it back; correct it with kind new");
    }
    Entry old = standing.entry();
    if (!Entries.replaces(entry, old)) {
      return Disposition.DUPLICATE;
    }
    LocalDate reportDay = advance(day, entry);
    int first = day.firstPeriod(window);
    boolean tooOld = periodOf(entry) < first;
    Entry latest =
        tooOld
            ? new Entry(old.strain(), old.date(), entry.reportDate(), 0, old.kind(), old.measure())
            : admitted(entry, day);
    // Within the day of its first report a record is still being written, and corrects nothing.
    boolean correction = standing.firstCounted().isBefore(reportDay);
    for (Entry change : List.of(old.negated(), latest)) {
      day.record(change);
      if (correction) {
        day.record(change.asCorrection());
      }
    }
    ids.putNamed(
        id,
        periodOf(latest),
        SeenIds.value(periodOf(latest), new CaseRecord(latest, standing.firstCounted())));
    return tooOld
        ? tooOld(entry, first, "; the case is withdrawn from its earlier date")
        : Disposition.counted(entry, reportDay);
  }

  /**
   * Begins an export at its first event, if that restates the location's past. What it restates
   * then makes no report day of its own, and is judged with what is new.
   *
   * @param end the export's last report day
   */
  public void beginExport(Entry first, LocalDate end, OpenDay day) {
    boolean restates =
        day.hasPassed(first) || (day.hasEvents() && day.reportDayOf(first).equals(day.clock()));
    if (!restates || !end.isAfter(day.clock())) {
      return;
    }
    // With report dates, the export may hold more of the open day. With none, it is a later report.
    if (day.hasEvents() && first.reportDate() == null && day.exportEnd() == null) {
      close.accept(day, day.clock().plusDays(1));
    }
    if (!day.hasEvents() || day.exportEnd() != null) {
      day.beginExport(end);
    }
  }

  /**
   * An export with no report dates that changes what was known is one report, as of its last day.
   * Any other has its new days taken one by one, as in a replay of the file.
   */
  private void endRestatement(OpenDay day, Entry firstNew, LocalDate exportEnd) {
    LocalDate own = day.reportDayOf(firstNew);
    boolean oneReport =
        firstNew.reportDate() == null
            && exportEnd.isAfter(own)
            && ledger.get().post(day, open.allUpdates(day, window), window).stream()
                .anyMatch(series -> !series.revisions().isEmpty());
    day.carryTo(oneReport ? exportEnd : own);
  }

  private LocalDate advance(OpenDay day, Entry entry) {
    LocalDate exportEnd = day.exportEnd();
    if (exportEnd != null && !day.hasPassed(entry)) {
      endRestatement(day, entry, exportEnd);
    }
    LocalDate reportDay = day.reportDayOf(entry);
    if (reportDay.isAfter(day.clock())) {
      close.accept(day, reportDay);
    }
    return reportDay;
  }

  /** Returns the entry, or its cases untyped if there is no room for its strain. */
  private Entry admitted(Entry entry, OpenDay day) {
    if (entry.strain().isEmpty()) {
      return entry;
    }
    if (strains == null) {
      Set<String> stored = new HashSet<>(ledger.get().strains());
      stored.addAll(open.allUpdates(day, window).strains());
      strains = stored;
    }
    return window.admit(strains, entry.strain()) ? entry : entry.untyped();
  }

  private Disposition tooOld(Entry entry, int firstPeriod, String consequence) {
    return Disposition.rejected(
        "too_old",
        "the date %s is before the rolling window, which starts on %s; the disease's history setting widens it%s"
            .formatted(entry.date(), window.cadence().firstDay(firstPeriod), consequence));
  }

  private int periodOf(Entry entry) {
    return window.cadence().periodOf(entry.date());
  }
}
