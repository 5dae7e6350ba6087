package io.epistream.models.internal.estimation;

import io.epistream.models.internal.compartments.Community;
import io.epistream.models.internal.compartments.Dynamics;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.series.Curve;
import io.epistream.models.internal.series.Revision;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Steps the compartments forward with the observed cases, as the data-update method does
 * (Ríos-Gutiérrez, Torres and Arunachalam, 2023).
 *
 * <pre>
 * infections = cases / reporting fraction,   Rt = R0 · availability
 * </pre>
 *
 * Availability is S/N, and for vector models also the share of bites not spent on mosquitoes that
 * are already infected. Compartments are in individuals.
 */
final class SusceptibleDepletion {
  /** An outbreak this much smaller depletes nothing, so it shows what depletion takes away. */
  private static final double FAINT = 1e-6;

  /**
   * With less than this share susceptible, R0 = Rt·N/S says more about the settings than the
   * disease.
   */
  private static final double EXHAUSTED = 0.01;

  /** The compartments that all strains share. */
  private static final Set<String> POOLS = Set.of("S", "S_h", "S_v", "M");

  /** From this share on, a count is scaled up by itself. */
  private static final double SETTLED_SHARE = 0.5;

  /** The weight of a day in the level of the periods before one: a memory of about three days. */
  private static final double DAILY_SMOOTHING = 0.3;

  /**
   * The compartments at the start of a period, which outlive the rolling window.
   *
   * @param origin the first period that they have seen
   * @param cases all the cases from then on, which hold under any model; NaN if they were not kept
   * @param state empty if it belonged to other settings
   */
  record Checkpoint(int origin, int period, double cases, double[] state) {}

  /**
   * The compartments over the recent periods.
   *
   * @param availabilities by period, the pressure as a share of what it would be with no depletion
   * @param susceptible the susceptible share in the middle of the last period
   * @param state the compartments at its end
   */
  record Trajectory(int firstPeriod, double[] availabilities, double susceptible, double[] state) {
    double availability(int period) {
      int index = Math.max(0, Math.min(availabilities.length - 1, period - firstPeriod));
      return Math.max(EXHAUSTED, availabilities[index]);
    }

    boolean isExhausted() {
      return susceptible < EXHAUSTED;
    }
  }

  private final Dynamics dynamics;
  private final Community community;
  private final boolean vectorBorne;
  private final int periodDays;
  private final List<String> names;

  SusceptibleDepletion(EstimatorSettings settings) {
    community = settings.community();
    dynamics = Dynamics.of(settings.naturalHistory(), community);
    vectorBorne = settings.naturalHistory().vectorBorne();
    periodDays = settings.cadence().days();
    names = dynamics.model().compartments();
  }

  /** Moves a checkpoint up to a period, afresh if the curve has changed behind it and still can. */
  Checkpoint advance(
      @Nullable Checkpoint stored, Curve curve, List<Revision> revisions, int period) {
    boolean afresh =
        stored == null
            || stored.state().length != names.size()
            || stored.period() > period
            || (curve.firstPeriod() <= stored.origin()
                && !revisions.isEmpty()
                && revisions.get(0).period() < stored.period());
    Checkpoint from = stored == null || afresh ? rebuilt(stored, curve) : stored;
    double[] state = from.state().clone();
    for (int at = from.period(); at < period; at++) {
      dynamics.advance(state, infections(curve.count(at)), periodDays);
    }
    return new Checkpoint(
        from.origin(), period, casesBefore(from, curve) + sum(curve, from.period(), period), state);
  }

  /** Returns the compartments at a curve's start, with the cases before it spread evenly. */
  private Checkpoint rebuilt(@Nullable Checkpoint stored, Curve curve) {
    int first = curve.firstPeriod();
    double[] state = dynamics.withImmune(community.immuneShare());
    if (stored == null || stored.origin() >= first) {
      return new Checkpoint(first, first, 0, state);
    }
    double older = Math.max(0, casesBefore(stored, curve) - sum(curve, first, stored.period()));
    for (int at = stored.origin(); at < first; at++) {
      dynamics.advance(state, infections(older / (first - stored.origin())), periodDays);
    }
    return new Checkpoint(stored.origin(), first, older, state);
  }

  /** State that kept no count of its cases shows them in its immunity, and in the curve. */
  private double casesBefore(Checkpoint stored, Curve curve) {
    if (!Double.isNaN(stored.cases())) {
      return stored.cases();
    }
    double immune =
        community.isSized() && stored.state().length == names.size()
            ? (1 - dynamics.susceptibleShare(stored.state())) * community.population()
            : 0;
    return Math.max(
        immune * community.reportingFraction(), sum(curve, curve.firstPeriod(), stored.period()));
  }

  private static double sum(Curve curve, int from, int to) {
    return IntStream.range(from, to).mapToDouble(curve::count).filter(count -> count > 0).sum();
  }

  /** Runs from a checkpoint through the cases of the periods that follow it. */
  Trajectory run(Checkpoint from, double[] cases) {
    double[] state = from.state().clone();
    double[] availabilities = new double[cases.length];
    boolean saturates = vectorBorne && community.isSized();
    double[] faint = dynamics.diseaseFree();
    for (int i = 0; saturates && i < faint.length; i++) {
      faint[i] += FAINT * (state[i] - faint[i]);
    }
    double susceptible = 1;
    for (int i = 0; i < cases.length; i++) {
      double before = dynamics.susceptibleShare(state);
      dynamics.advance(state, infections(cases[i]), periodDays);
      double after = dynamics.susceptibleShare(state);
      susceptible =
          community.isSized() || community.immuneShare() > 0
              ? Math.min(1, (before + after) / 2)
              : 1;
      availabilities[i] = susceptible;
      if (saturates) {
        dynamics.advance(faint, FAINT * infections(cases[i]), periodDays);
        double unchecked = after * dynamics.pressure(faint) / FAINT;
        availabilities[i] *= unchecked > 0 ? Math.min(1, dynamics.pressure(state) / unchecked) : 1;
      }
    }
    return new Trajectory(from.period(), availabilities, susceptible, state);
  }

  /** Names a series' compartments. The susceptibles are the pool's, and unknown without a size. */
  Map<String, Double> compartments(Trajectory own, Trajectory pool) {
    Map<String, Double> sizes = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      if (!POOLS.contains(names.get(i))) {
        sizes.put(names.get(i), own.state()[i]);
      } else if (community.isSized()) {
        sizes.put(names.get(i), pool.state()[i]);
      }
    }
    return sizes;
  }

  /** Returns the share of the pool's remaining susceptibles that one more case stands for. */
  double perCase(Trajectory pool) {
    boolean immunises = community.isSized() && names.size() > 2;
    return immunises ? infections(1) / Math.max(1, pool.state()[0]) : 0;
  }

  double beta(double r0) {
    return dynamics.beta(r0);
  }

  /** Returns each period's cases, with its late ones at the level of the periods before it. */
  static double[] cases(ObservationModel observation) {
    RecentCounts recent = observation.recent;
    double[] cases = new double[recent.size];
    double usual = 0;
    for (int i = 0; i < cases.length; i++) {
      double reported = observation.sound.count(recent.firstPeriod + i);
      double share = recent.completeness.ofFinal(i);
      if (reported >= 0) {
        cases[i] = reported + (1 - share) * (share < SETTLED_SHARE ? usual : reported / share);
        usual += (cases[i] - usual) * (recent.cadence.isWeekly() ? 1 : DAILY_SMOOTHING);
      }
    }
    return cases;
  }

  private double infections(double cases) {
    return cases > 0 ? cases / community.reportingFraction() : 0;
  }
}
