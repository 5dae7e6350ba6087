package io.epistream.models.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.estimation.Estimator.Estimation;
import io.epistream.models.internal.observation.ReportingTriangle;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.Revision;
import io.epistream.models.internal.series.SeriesReport;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each day reports 40 of its own cases, and the last 60 of the day before. */
class EstimationFailureTest {
  private static final int DAY = 30;
  private static final EstimatorSettings UNSIZED = settings(Community.UNKNOWN);

  @Test
  void aFailingStrainIsNamedAndLosesNothing() {
    Estimation healthy = lastDay(UNSIZED, "a", revisions -> revisions);
    Estimation broken = lastDay(UNSIZED, "a", EstimationFailureTest::failingAfterTheTriangle);
    assertThat(healthy.failures()).isEmpty();
    assertThat(broken.failures())
        .extracting(
            EstimationFailure::disease,
            EstimationFailure::location,
            EstimationFailure::strain,
            failure -> failure.cause().getMessage())
        .containsExactly(tuple("flu", "Lima", "a", "broken"));
    assertThat(statuses(broken)).containsExactly("ok", "failed", "ok");
    assertThat(broken.estimates().get(2).transmission().r0().interval())
        .isEqualTo(healthy.estimates().get(2).transmission().r0().interval());
    assertThat(triangle(broken, "a")).isEqualTo(triangle(healthy, "a"));
    assertThat(statuses(new Estimator(UNSIZED).update(broken.state(), report(DAY + 1))))
        .containsOnly("ok");
  }

  @Test
  void aReportThatTheTriangleCannotTakeLeavesItsEarlierDays() {
    Estimation healthy = lastDay(UNSIZED, "a", revisions -> revisions);
    Estimation broken = lastDay(UNSIZED, "a", revisions -> Arrays.asList(new Revision[1]));
    assertThat(statuses(broken)).containsExactly("ok", "failed", "ok");
    assertThat(triangle(broken, "a").diagonals())
        .isEqualTo(triangle(healthy, "a").diagonals().subList(0, DAY - 1));
  }

  @Test
  void strainsNeedTheTotalOnlyToDepleteAPopulation() {
    UnaryOperator<List<Revision>> fault = EstimationFailureTest::failingAfterTheTriangle;
    assertThat(statuses(lastDay(UNSIZED, "", fault))).containsExactly("failed", "ok", "ok");
    Estimation sized = lastDay(settings(Community.of(1e5)), "", fault);
    assertThat(statuses(sized)).containsOnly("failed");
    assertThat(sized.failures().get(1).strain()).isEqualTo("a");
    assertThat(sized.failures().get(1).cause()).hasMessageContaining("susceptibles are unknown");
    assertThat(triangle(sized, "a").diagonals()).hasSize(DAY);
  }

  /** The triangle iterates over the revisions; the compartments then ask for the first. */
  private static List<Revision> failingAfterTheTriangle(List<Revision> revisions) {
    return new AbstractList<>() {
      @Override
      public Iterator<Revision> iterator() {
        return revisions.iterator();
      }

      @Override
      public Revision get(int index) {
        throw new ArithmeticException("broken");
      }

      @Override
      public int size() {
        return revisions.size();
      }
    };
  }

  private static Estimation lastDay(
      EstimatorSettings settings, String strain, UnaryOperator<List<Revision>> fault) {
    Estimator estimator = new Estimator(settings);
    byte[] state = null;
    for (int day = 1; day < DAY; day++) {
      state = estimator.update(state, report(day)).state();
    }
    return estimator.update(state, report(DAY, strain, fault));
  }

  private static Report report(int day) {
    return report(day, "", revisions -> revisions);
  }

  private static Report report(int day, String faulty, UnaryOperator<List<Revision>> fault) {
    double[] counts = new double[day + 1];
    Arrays.fill(counts, 100);
    counts[day] = 40;
    Curve curve = Curve.of(Cadence.DAILY, Feed.START, counts);
    int last = curve.lastPeriod();
    List<Revision> revisions = List.of(new Revision(last - 1, 60), new Revision(last, 40));
    List<SeriesReport> series =
        Stream.of("", "a", "b")
            .map(
                s ->
                    new SeriesReport(
                        s, curve, s.equals(faulty) ? fault.apply(revisions) : revisions))
            .toList();
    return new Report("flu", "Lima", Feed.START.plusDays(day), Report.Phase.CLOSED, series);
  }

  private static List<String> statuses(Estimation estimation) {
    return estimation.estimates().stream().map(SeriesEstimate::status).toList();
  }

  private static ReportingTriangle triangle(Estimation estimation, String strain) {
    return new EstimatorStateCodec(UNSIZED).read(estimation.state()).get(strain).triangle();
  }

  private static EstimatorSettings settings(Community community) {
    return EstimatorSettings.of(Cadence.DAILY, Feed.FIVE_DAYS, community);
  }
}
