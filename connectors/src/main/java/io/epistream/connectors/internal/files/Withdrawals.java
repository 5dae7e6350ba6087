package io.epistream.connectors.internal.files;

import io.epistream.models.internal.series.Cadence;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the cases that were sent before and that an export no longer has. */
public final class Withdrawals {
  private record Account(
      String disease, String location, @Nullable String strain, boolean imported, boolean imputed) {
    static Account of(Notification event) {
      return new Account(
          event.getDisease(),
          event.getLocation(),
          event.getStrain(),
          event.getImported(),
          event.getDateImputed());
    }
  }

  /** Stands for a count that follows from running totals, and may be any. */
  private static final long DERIVED = Long.MIN_VALUE / 2;

  private final Batch export;
  private final Set<String> diseases = new HashSet<>();

  /** For each account, the count that stands for the last day of each period. */
  private final Map<Account, LongCounts> sent = new LinkedHashMap<>();

  private final Map<List<String>, Notification> records = new LinkedHashMap<>();

  public Withdrawals(Batch export) {
    this.export = export;
    export.byLocation().forEach(events -> diseases.add(events.iterator().next().getDisease()));
  }

  /** Takes the next event that was sent before. Those of other diseases are ignored. */
  public void see(Notification event) {
    if (!diseases.contains(event.getDisease()) || !Days.isPlausible(event.getDate().getYear())) {
      return;
    }
    switch (event.getKind()) {
      case "case" -> records.put(idOf(event), event);
      case "new" -> countsOf(event).add(period(event), event.getCount());
      case "total" -> countsOf(event).put(period(event), event.getCount());
      case "cumulative" -> countsOf(event).put(period(event), DERIVED);
      case "forget" -> {
        sent.keySet()
            .removeIf(
                account ->
                    account.disease.equals(event.getDisease())
                        && account.location.equals(event.getLocation()));
        records.keySet().removeIf(id -> id.subList(0, 2).equals(idOf(event).subList(0, 2)));
      }
      default -> {}
    }
  }

  /** Returns a count of 0 for each, reported on the export's last day. Call it once. */
  public List<Notification> events() {
    if (sent.isEmpty() && records.isEmpty()) {
      return List.of();
    }
    LocalDate last = LocalDate.MIN;
    for (Notification event : export) {
      LocalDate day = Objects.requireNonNullElse(event.getReportDate(), event.getDate());
      last = day.isAfter(last) ? day : last;
      LongCounts counts = sent.get(Account.of(event));
      if (event.getKind().equals("case")) {
        records.remove(idOf(event));
      } else if (counts != null && counts.has(period(event))) {
        counts.put(period(event), 0);
      }
    }
    List<Notification> events = new ArrayList<>();
    for (Map.Entry<Account, LongCounts> account : sent.entrySet()) {
      for (long day : account.getValue().sorted().keys()) {
        if (account.getValue().get(day) != 0) {
          events.add(zero(account.getKey(), Days.date((int) day), last));
        }
      }
    }
    for (Notification record : records.values()) {
      if (record.getCount() != 0) {
        Notification event = zero(Account.of(record), record.getDate(), last);
        event.setKind("case");
        event.setId(record.getId());
        events.add(event);
      }
    }
    return events;
  }

  /** A week that the export ends within is dated at that end, so that it is not in the future. */
  private Notification zero(Account account, LocalDate end, LocalDate last) {
    Cadence cadence = export.cadence(account.disease);
    LocalDate start = cadence.firstDay(cadence.periodOf(end));
    LocalDate report = last.isBefore(start) ? start : last;
    var event = new Notification();
    event.setDisease(account.disease);
    event.setLocation(account.location);
    event.setStrain(account.strain);
    event.setDate(end.isAfter(report) ? report : end);
    event.setReportDate(report);
    event.setCount(0);
    event.setKind("total");
    event.setImported(account.imported);
    event.setDateImputed(account.imputed);
    return event;
  }

  private LongCounts countsOf(Notification event) {
    return sent.computeIfAbsent(Account.of(event), account -> new LongCounts());
  }

  private int period(Notification event) {
    return Days.periodEnd(export.cadence(event.getDisease()), Days.of(event.getDate()));
  }

  private static List<String> idOf(Notification event) {
    return List.of(event.getDisease(), event.getLocation(), String.valueOf(event.getId()));
  }
}
