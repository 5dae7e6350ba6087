package io.epistream.benchmarks.streams;

import io.epistream.app.internal.report.ReportTable;
import io.epistream.engine.internal.inputs.Receipt;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.engine.internal.store.InMemoryStore;
import io.epistream.engine.internal.surveillance.LocationTracker;
import io.epistream.engine.internal.surveillance.Surveillance;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * What the engine spends on counting an event, in an ordinary report day and in days that restate
 * the whole window. No estimate is made.
 */
public final class Restatement {
  private static final int EVENTS = 1_000_000;
  private static final int ROUNDS = 5;
  private static final LocalDate REPORT_DAY = LocalDate.of(2024, 3, 1);

  private Restatement() {}

  public static void main(String[] args) {
    int[][] shapes = {{14, 1}, {400, 1}, {400, 50}};
    double[][] micros = new double[shapes.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < shapes.length; i++) {
        micros[i][round] = microsAnEvent(shapes[i][0], shapes[i][1]);
      }
    }
    var table = new ReportTable("days restated", "strains", "µs an event", "ratio").digits(2);
    for (int i = 0; i < shapes.length; i++) {
      double median = Throughput.median(micros[i]);
      table.row(shapes[i][0], shapes[i][1], median, median / Throughput.median(micros[0]));
    }
    System.out.print(table.text());
  }

  private static double microsAnEvent(int days, int strains) {
    var surveillance = new Surveillance(Settings.parse(""));
    List<Notification> report = new ArrayList<>();
    for (int back = days - 1; back >= 0; back--) {
      for (int strain = 0; strain < strains; strain++) {
        report.add(
            Notification.newBuilder()
                .setDisease("covid")
                .setLocation("X")
                .setStrain("s" + strain)
                .setDate(REPORT_DAY.minusDays(back))
                .setReportDate(REPORT_DAY)
                .setKind("total")
                .setCount(100 + back)
                .build());
      }
    }
    int reports = EVENTS / report.size();
    long start = System.nanoTime();
    for (int i = 0; i < reports; i++) {
      LocationTracker tracker =
          surveillance.tracker("covid", "X", new InMemoryStore(), result -> {});
      report.forEach(event -> tracker.accept(event, Receipt.NONE));
    }
    return (System.nanoTime() - start) / 1e3 / reports / report.size();
  }
}
