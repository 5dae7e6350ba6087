package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.replay.EventReplay;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Notification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGeneratorFactory;

/** Twelve simulated towns in two regions of one nation. */
final class Country {
  static final LocalDate START = LocalDate.of(2024, 1, 1);
  static final int TOWNS = 12;

  private Country() {}

  /** Returns settings in which the first six of so many towns are in the north. */
  static Settings settings(Path folder, int towns, String more) throws IOException {
    var csv = new StringBuilder("location,parent\nNorth,Nation\nSouth,Nation\n");
    for (int town = 0; town < towns; town++) {
      csv.append("T").append(town).append(town < 6 ? ",North\n" : ",South\n");
    }
    Files.writeString(folder.resolve("places.csv"), csv);
    return Settings.parse("places: places.csv\n" + more, folder, Map.of());
  }

  /** Returns days of counts for every town: level, and from day 40 growing as with an Rt of 1.2. */
  static List<Notification> cases(Random random, int days, double level) {
    List<Notification> events = new ArrayList<>();
    var generator = RandomGeneratorFactory.createRandomGenerator(random);
    for (int day = 0; day < days; day++) {
      var counts =
          new PoissonDistribution(
              generator, level * Math.exp(0.04 * Math.max(0, day - 40)), 1e-12, 10_000);
      for (int town = 0; town < TOWNS; town++) {
        events.add(event("T" + town, day, counts.sample()));
      }
    }
    return events;
  }

  static Notification event(String location, int day, long count) {
    return Notification.newBuilder()
        .setDisease("covid")
        .setLocation(location)
        .setDate(START.plusDays(day))
        .setReportDate(START.plusDays(day))
        .setCount(count)
        .build();
  }

  static int town(Notification event) {
    return Integer.parseInt(event.getLocation().substring(1));
  }

  static List<SpecificRecordBase> replay(Settings settings, List<Notification> events) {
    List<SpecificRecordBase> results = new ArrayList<>();
    new EventReplay(settings)
        .replay(
            events,
            results::add,
            (event, fault) -> {
              throw new AssertionError(fault);
            });
    return results;
  }

  /** Returns the closed records of one type and location, for all cases together. */
  static <T extends SpecificRecordBase> List<T> of(
      String location, Class<T> type, List<SpecificRecordBase> results) {
    return results.stream()
        .filter(type::isInstance)
        .map(type::cast)
        .filter(one -> one.get("location").equals(location) && one.get("strain") == null)
        .filter(one -> !(Boolean) one.get("provisional"))
        .toList();
  }

  static <T extends SpecificRecordBase> T last(
      String location, Class<T> type, List<SpecificRecordBase> results) {
    List<T> all = of(location, type, results);
    return all.get(all.size() - 1);
  }
}
