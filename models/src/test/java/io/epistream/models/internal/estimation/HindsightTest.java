package io.epistream.models.internal.estimation;

import static io.epistream.models.internal.estimation.Feed.FIVE_DAYS;
import static io.epistream.models.internal.estimation.Feed.START;
import static io.epistream.models.internal.estimation.Feed.WEEKLY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.compartments.Dengue;
import io.epistream.models.internal.compartments.NaturalHistory;
import io.epistream.models.internal.estimation.HindsightRt.Status;
import io.epistream.models.internal.series.Ascertainment;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.CorrectedCurve;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.simulation.Outbreak;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HindsightTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void datesAFallByInfectionAndMarksTheLastDays(long seed) {
    var incubation = new GammaDistribution(new Well19937c(seed), 81 / 16.0, 16 / 9.0);
    double[] offsets = new double[5];
    for (int place = 0; place < offsets.length; place++) {
      long[] infections =
          infections(FIVE_DAYS, day -> day < 25 ? 1 : day < 60 ? 1.3 : 0.7, 100, 10 * seed + place);
      double[] dated = new double[250];
      for (int day = 0; day < infections.length; day++) {
        for (long i = 0; i < infections[day]; i++) {
          dated[day + (int) Math.round(incubation.sample())]++;
        }
      }
      List<HindsightRt> curve =
          of(FIVE_DAYS, new Incubation(9, 4), daily(80, day -> dated[day + 20]));
      offsets[place] =
          IntStream.range(20, 70).filter(i -> curve.get(i).rt().median() < 1).findFirst().orElse(80)
              - 40.0;
      assertThat(curve.subList(71, 80))
          .allMatch(day -> day.status() == Status.NOT_YET_KNOWABLE && day.rt() == null);
    }
    assertThat(new Median().evaluate(offsets)).isCloseTo(0, within(2.0));
  }

  @Test
  void followsWeeklySeriesOverYears() {
    for (NaturalHistory disease :
        List.of(new NaturalHistory.InfectionAge(3.2, 1.6), Dengue.HISTORY)) {
      IntToDoubleFunction rt =
          day -> Math.exp(0.01 * disease.generationMean() * Math.sin(day / 58.0));
      long held = 0;
      for (int seed = 1; seed <= 5; seed++) {
        long[] infections = infections(disease, rt, 7 * 200, seed);
        double[] weeks = new double[200];
        IntStream.range(0, infections.length).forEach(day -> weeks[day / 7] += infections[day]);
        List<HindsightRt> curve = of(disease, Incubation.NONE, Curve.of(WEEKLY, START, weeks));
        held +=
            IntStream.range(10, 200)
                .filter(week -> holds(curve.get(week), rt.applyAsDouble(7 * week + 3)))
                .count();
      }
      assertThat(held / (5 * 190.0)).isGreaterThan(0.92);
    }
  }

  @Test
  void accidentsOfReportingGiveAGapOrABandThatHoldsTheTruth() {
    List<IntToDoubleFunction> accidents = new ArrayList<>();
    // The record's own reading starts on day 174.
    for (int at : new int[] {100, 172, 240}) {
      accidents.add(day -> day == at ? 9000 : 300);
      accidents.add(day -> day >= at ? 0 : 300);
      accidents.add(day -> day >= at && day < at + 25 ? 0 : 300);
      accidents.add(day -> day >= at && day < at + 25 ? Double.NaN : 300);
      accidents.add(day -> day == at ? -500 : 300);
      accidents.add(day -> day < at ? 300 : (day - at) % 7 == 6 ? 2100 : 0);
    }
    for (IntToDoubleFunction counts : accidents) {
      List<HindsightRt> curve = of(FIVE_DAYS, Incubation.NONE, daily(300, counts));
      assertThat(curve)
          .as("accident %d", accidents.indexOf(counts))
          .allMatch(day -> day.rt() == null || holds(day, 1));
      assertThat(curve.get(50).status()).isEqualTo(Status.OK);
    }
  }

  @Test
  void aLeapInReportingIsNotAConfidentRt() {
    assertThat(of(FIVE_DAYS, Incubation.NONE, daily(150, day -> day < 70 ? 20 : 400)))
        .allMatch(day -> day.rt() == null || day.rt().lower() < 2.5);
  }

  @Test
  void aSteepRiseThatLastsIsBelieved() {
    long[] infections = infections(FIVE_DAYS, day -> day < 40 ? 1 : 3, 65, 5);
    assertThat(
            of(FIVE_DAYS, Incubation.NONE, daily(65, day -> infections[day])).get(55).rt().lower())
        .isBetween(2.5, 3.0);
  }

  @Test
  void tooLittleToGoOnGivesNoRt() {
    for (Curve curve :
        List.of(
            daily(1, day -> 50),
            daily(5, day -> 50),
            daily(200, day -> 0),
            daily(200, day -> Double.NaN),
            daily(200, day -> day % 9 == 0 ? 1 : 0))) {
      assertThat(of(FIVE_DAYS, Incubation.NONE, curve))
          .hasSize(curve.size())
          .allMatch(day -> day.rt() == null);
    }
    assertThat(of(new NaturalHistory.NoSpread(), Incubation.NONE, daily(50, day -> 50))).isEmpty();
  }

  @Test
  void importedCasesInfectButAreNotExplained() {
    Curve all = daily(90, day -> 100);
    var curve =
        new Curve(Cadence.DAILY, all.firstPeriod(), all.counts(), daily(90, day -> 60).counts());
    assertThat(of(FIVE_DAYS, Incubation.NONE, curve).get(45).rt().median())
        .isCloseTo(0.4, within(0.02));
  }

  @Test
  void followsCasesPerTestOverTheWholeWindow() {
    Curve cases = daily(400, day -> 200 * Math.exp(day / 100.0));
    var tests =
        new Ascertainment(
            daily(400, day -> 5000 * Math.exp(day / 100.0)).counts(), new double[0], new double[0]);
    var curve =
        new Curve(Cadence.DAILY, cases.firstPeriod(), cases.counts(), cases.imported(), tests);
    assertThat(of(FIVE_DAYS, Incubation.NONE, curve).subList(10, 400))
        .allMatch(day -> Math.abs(day.rt().median() - 1) < 0.02);
  }

  private static boolean holds(HindsightRt period, double truth) {
    return period.rt() != null && period.rt().lower() <= truth && truth <= period.rt().upper();
  }

  private static long[] infections(
      NaturalHistory disease, IntToDoubleFunction rt, int days, long seed) {
    return new Outbreak(disease, Community.UNKNOWN, rt, 60)
        .run(days, RandomSource.XO_SHI_RO_256_PP.create(seed))
        .infections();
  }

  private static Curve daily(int days, IntToDoubleFunction count) {
    return Curve.of(Cadence.DAILY, START, IntStream.range(0, days).mapToDouble(count).toArray());
  }

  private static List<HindsightRt> of(NaturalHistory disease, Incubation incubation, Curve curve) {
    var settings = EstimatorSettings.of(curve.cadence(), disease, Community.UNKNOWN);
    return Hindsight.of(
        settings, incubation, CorrectedCurve.asReported(curve), curve.lastDay().plusDays(1));
  }
}
