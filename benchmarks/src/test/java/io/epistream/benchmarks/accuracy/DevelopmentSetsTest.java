package io.epistream.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.testing.NeedsProgram;
import io.epistream.testing.NeedsShared;
import io.epistream.testing.Shared;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsShared
class DevelopmentSetsTest {
  @TempDir private Path work;

  private DevelopmentSets sets() {
    return new DevelopmentSets(Shared.file(""), work);
  }

  @Test
  @NeedsProgram("python3")
  void rtBeatsEpiEstimAndHindsightBeatsTheDaysEstimate() throws Exception {
    List<ReplayedSeries> outbreaks = sets().replay("rt");
    assertThat(sets().meetsTargets("rt", outbreaks)).isTrue();

    Map<String, RtScores> scores = sets().rtScores(outbreaks);
    RtScores all = scores.get("all");
    assertThat(all.missingInHindsight()).isZero();
    assertThat(all.hindsight.mean() / all.onTheDay.mean()).isLessThanOrEqualTo(0.65);
    assertThat(scores.values()).allMatch(each -> each.hindsight.coverage() >= 0.92);
  }

  @ParameterizedTest
  @ValueSource(strings = {"alerts", "growth"})
  @NeedsProgram("python3")
  void alertsMeetTheirTargets(String task) throws Exception {
    assertThat(sets().meetsTargets(task, sets().replay(task))).isTrue();
  }

  @Test
  void nowcastsOfRealTrianglesBeatTheUncorrectedCounts() {
    assertThat(sets().nowcasts())
        .zipSatisfy(
            List.of(0.09, 0.1, 0.45, 0.25),
            (scores, most) -> {
              assertThat(scores.relative()).as(scores.name()).isLessThan(most);
              assertThat(scores.coverage()).as(scores.name()).isGreaterThan(0.85);
            });
  }
}
