package io.epistream.models.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.compartments.Dengue;
import io.epistream.models.internal.compartments.Dynamics;
import io.epistream.models.internal.compartments.NaturalHistory;
import io.epistream.models.internal.compartments.NaturalHistory.InfectionAge;
import io.epistream.models.internal.compartments.NaturalHistory.SeirHistory;
import io.epistream.models.internal.compartments.NaturalHistory.SirHistory;
import io.epistream.models.internal.compartments.NaturalHistory.SirSiHistory;
import io.epistream.models.internal.compartments.NaturalHistory.SisHistory;
import io.epistream.models.internal.estimation.SusceptibleDepletion.Checkpoint;
import io.epistream.models.internal.estimation.SusceptibleDepletion.Trajectory;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.Cadence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases that a model's Euler steps make under a known R0 give that R0 back. */
class DataUpdateStepTest {
  private static final NaturalHistory THREE_DAYS = InfectionAge.tabulated(0, 0.2, 0.5, 0.3);
  private static final double NAN = Double.NaN;

  /** Long enough ago that nothing depends on the counts before it. */
  private static final int ORIGIN = -1000;

  static List<EstimatorSettings> everyModel() {
    return everyModelIn(Community.UNKNOWN, new Community(2e6, 0.25, 1e-4, 2e-3, 0.1));
  }

  static List<EstimatorSettings> everyModelInATown() {
    return everyModelIn(Community.of(1e5));
  }

  private static List<EstimatorSettings> everyModelIn(Community... communities) {
    List<EstimatorSettings> all = new ArrayList<>();
    for (NaturalHistory history :
        List.of(
            THREE_DAYS,
            new SirHistory(4.5),
            new SirHistory(1.5),
            new SisHistory(6),
            new SeirHistory(3, 4, 1),
            new SeirHistory(2, 3, 3),
            new SirSiHistory(4.5, 10),
            Dengue.HISTORY)) {
      for (Cadence cadence : List.of(Cadence.DAILY, Feed.WEEKLY)) {
        for (Community community : communities) {
          all.add(EstimatorSettings.of(cadence, history, community));
        }
      }
    }
    return all;
  }

  @ParameterizedTest
  @MethodSource("everyModel")
  void invertsTheEulerStepsExactly(EstimatorSettings settings) {
    double[] truth = {1.4, 0.7, 1.9, 1, 0, 2.5, 0.4, 1.2};
    assertThat(truth).hasSize(DataUpdateStep.SOLVED_PERIODS);
    var outbreak = new Outbreak(settings, truth.length, period -> truth[period]);
    // Infection age has no compartments to start from, so it first needs a generation of counts.
    int first = settings.naturalHistory() == THREE_DAYS ? 3 : 0;
    for (int period = first; period < truth.length; period++) {
      assertThat(outbreak.solve(1, period)).isCloseTo(truth[period], within(1e-8));
    }
  }

  @ParameterizedTest
  @MethodSource("everyModel")
  void spreadingTheOlderCasesEvenlyCostsLittle(EstimatorSettings settings) {
    IntToDoubleFunction truth = period -> 1.1 + 0.4 * Math.sin(period);
    var outbreak = new Outbreak(settings, 40, truth);
    for (int period = DataUpdateStep.SOLVED_PERIODS; period < 40; period++) {
      assertThat(outbreak.solve(1, period))
          .isCloseTo(truth.applyAsDouble(period), withinPercentage(0.2));
    }
  }

  /** A strain with a steady share of the cases has their R0, although it infects fewer people. */
  @ParameterizedTest
  @MethodSource("everyModelInATown")
  void aStrainMeetsTheSusceptiblesThatAllHaveLeft(EstimatorSettings settings) {
    int periods = 140 / settings.cadence().days();
    var outbreak = new Outbreak(settings, periods, period -> 1.3);
    assertThat(Vectors.sum(outbreak.cases)).isGreaterThan(settings.community().population() / 10);
    assertThat(outbreak.solve(0.2, periods - 1)).isCloseTo(1.3, withinPercentage(1));
  }

  @Test
  void oneSirStepByHand() {
    var settings =
        EstimatorSettings.of(Cadence.DAILY, new SirHistory(4), new Community(1000, 0.5, 0, 0));
    var start = new Checkpoint(ORIGIN, 0, 0, new double[] {800, 100, 100});
    // 40 infections leave S = 760 and I = 100 + 40 − 25. Then 2·(30 − 5) are local, and γ = 1/4.
    assertThat(solve(settings, start, new double[] {20, 30}, new double[] {0, 5}))
        .isCloseTo(50 / (760 * 115 / 1000.0) * 4, within(1e-12));
  }

  @Test
  void oneInfectionAgeStepByHand() {
    assertThat(byAge(10, 20, 40, 33))
        .isCloseTo(33 / (0.2 * 40 + 0.5 * 20 + 0.3 * 10), within(1e-9));
  }

  @Test
  void noCasesUnderPressureAreAnR0OfZero() {
    assertThat(byAge(10, 20, 40, 0)).isZero();
  }

  @Test
  void itIsUnknownWithoutACountOrWithoutPressure() {
    assertThat(byAge(10, 20, 40, NAN)).isNaN();
    assertThat(byAge(10, 20, 40, -1)).isNaN();
    assertThat(byAge(50, 0, 0, 0, 5)).isNaN();
    assertThat(byAge(50, 0, 0, 0, 0)).isNaN();
  }

  @Test
  void itIsUnknownWhileThePressureDependsOnUnknownCounts() {
    assertThat(byAge(10, 10, 10)).isNaN();
    assertThat(byAge(10, NAN, 10, 10, 10)).isNaN();
    assertThat(byAge(10, -3, 10, 10, 10)).isNaN();
    assertThat(byAge(10, NAN, 10, 10, 10, 10)).isCloseTo(1, within(1e-9));
  }

  @Test
  void itIsUnknownWithMoreCasesThanSusceptibles() {
    var settings = EstimatorSettings.of(Cadence.DAILY, new SirHistory(4), Community.of(1000));
    var start = new Checkpoint(ORIGIN, 0, 0, new double[] {20, 100, 880});
    assertThat(solve(settings, start, new double[] {21}, new double[1])).isNaN();
  }

  @ParameterizedTest
  @MethodSource("everyModel")
  void anyCountsGiveAFiniteR0OrNone(EstimatorSettings settings) {
    double[] counts = {0, 0, 1, 3, 50, 4000, 1e5, 1e9, -2, NAN};
    var random = new Random(1);
    double[] state = Dynamics.of(settings.naturalHistory(), settings.community()).diseaseFree();
    int solved = 0;
    for (int round = 0; round < 300; round++) {
      double[] cases = random.ints(12, 0, counts.length).mapToDouble(i -> counts[i]).toArray();
      double[] imported = random.ints(12, 0, 4).mapToDouble(i -> counts[i]).toArray();
      double r0 = solve(settings, new Checkpoint(ORIGIN, 0, 0, state), cases, imported);
      if (!Double.isNaN(r0)) {
        assertThat(r0).isFinite().isNotNegative();
        solved++;
      }
    }
    assertThat(solved).isPositive();
  }

  @Test
  void theEstimatorPublishesItBesideTheFilteredR0() {
    Feed feed = Feed.daily().counts(0, 60, day -> day < 59 ? 1000 : 1200);
    assertThat(feed.last().transmission().unfilteredR0()).isCloseTo(1.2, within(1e-6));
    assertThat(feed.r0()).isLessThan(1.2);
  }

  @Test
  void aDayWhoseCasesAreStillArrivingHasNoneUntilItCloses() {
    Feed feed = Feed.daily().counts(0, 60, day -> 20);
    for (int i = 0; i < 5; i++) {
      feed.add(60, 60, 1);
    }
    assertThat(feed.provisional().transmission().unfilteredR0()).isNaN();
    for (int i = 5; i < 22; i++) {
      feed.add(60, 60, 1);
    }
    assertThat(feed.close().last().transmission().unfilteredR0()).isCloseTo(1.1, within(1e-6));
  }

  private static double byAge(double... cases) {
    var settings = EstimatorSettings.of(Cadence.DAILY, THREE_DAYS, Community.UNKNOWN);
    double[] state = Dynamics.of(THREE_DAYS, Community.UNKNOWN).diseaseFree();
    return solve(settings, new Checkpoint(0, 0, 0, state), cases, new double[cases.length]);
  }

  private static double solve(
      EstimatorSettings settings, Checkpoint start, double[] cases, double[] imported) {
    Trajectory own = new SusceptibleDepletion(settings).run(start, cases);
    return step(settings).r0(cases, imported, start, own, own);
  }

  private static DataUpdateStep step(EstimatorSettings settings) {
    return new DataUpdateStep(
        settings,
        GenerationInterval.of(settings.naturalHistory(), settings.community().turnover()));
  }

  /** A model that runs freely by Euler's method, with imported infections and no noise. */
  private static final class Outbreak {
    private static final double IMPORTED_PER_DAY = 20;
    private static final double FIRST_INFECTIONS = 600;

    private final EstimatorSettings settings;
    private final Dynamics dynamics;
    private final double[] cases;
    private final double[] imported;

    Outbreak(EstimatorSettings settings, int periods, IntToDoubleFunction r0) {
      this.settings = settings;
      dynamics = Dynamics.of(settings.naturalHistory(), settings.community());
      double reported = settings.community().reportingFraction();
      int days = settings.cadence().days();
      cases = new double[periods];
      imported = Vectors.filled(periods, reported * IMPORTED_PER_DAY * days);
      boolean byAge = settings.naturalHistory() == THREE_DAYS;
      int steps = byAge ? 1 : dynamics.steps(1);
      double[] state = start(1).state();
      double[] change = new double[state.length];
      double[] ages = new double[3];
      for (int step = 0; step < periods * days * steps; step++) {
        int period = step / steps / days;
        double[] rates = dynamics.parameters(r0.applyAsDouble(period));
        double local =
            byAge
                ? r0.applyAsDouble(period)
                    * dynamics.susceptibleShare(state)
                    * (0.2 * ages[0] + 0.5 * ages[1] + 0.3 * ages[2])
                : rates[0] * dynamics.model().pressure(state, rates);
        double incidence = local + IMPORTED_PER_DAY;
        dynamics.model().drivenBy(incidence, state, rates, change);
        Arrays.setAll(state, i -> state[i] + change[i] / steps);
        ages = new double[] {incidence, ages[0], ages[1]};
        cases[period] += reported * incidence / steps;
      }
      // Rounding must not leave fewer cases than were imported.
      Arrays.setAll(cases, period -> Math.max(cases[period], imported[period]));
    }

    private Checkpoint start(double share) {
      double[] state = dynamics.withImmune(settings.community().immuneShare());
      dynamics.advance(state, share * FIRST_INFECTIONS, 10);
      return new Checkpoint(ORIGIN, 0, 0, state);
    }

    /** Returns a period's R0 for a strain that has a share of all the cases. */
    double solve(double share, int period) {
      var depletion = new SusceptibleDepletion(settings);
      double[] all = Arrays.copyOf(cases, period + 1);
      double[] own = Vectors.times(share, all);
      return step(settings)
          .r0(
              own,
              Vectors.times(share, imported),
              start(share),
              depletion.run(start(share), own),
              depletion.run(start(1), all));
    }
  }
}
