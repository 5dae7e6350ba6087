package io.epistream.app.internal.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.testing.NeedsShared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsShared
class EstimatesAndAlertsTest {
  @TempDir private Path folder;

  /** Diagnoses peaked in the week of 2022-09-12. */
  @Test
  void mpoxInColombiaFiresOnceWhileItGrowsAndResolvesOnItsPlateau() throws IOException {
    List<String> changes =
        Replayed.of(
                "data/mpox-colombia-linelist.csv",
                folder,
                "--disease=mpox",
                "--location=Colombia",
                "--date-column=Fecha diagnóstico")
            .changes("r0-above-1");
    assertThat(changes).hasSize(2);
    assertThat(changes.get(0)).isBetween("2022-07-15", "2022-08-15").endsWith("firing");
    assertThat(changes.get(1)).isBetween("2022-09-10", "2022-10-10").endsWith("resolved");
  }

  @Test
  void dengueInBucaramangaIsInAlarmWhileItGrowsAndNotWhileItFalls() throws IOException {
    List<String> changes =
        Replayed.of(
                "data/dengue-bucaramanga-weekly.csv", folder, "--disease=dengue", "--location=B")
            .changes("r0-above-1");
    assertThat(stateOn("2023-05-15", changes)).endsWith("firing");
    assertThat(stateOn("2024-04-01", changes)).endsWith("firing");
    assertThat(stateOn("2024-09-01", changes)).endsWith("resolved");
  }

  private static String stateOn(String day, List<String> changes) {
    return changes.stream().filter(c -> c.compareTo(day) < 0).reduce("", (older, newer) -> newer);
  }
}
