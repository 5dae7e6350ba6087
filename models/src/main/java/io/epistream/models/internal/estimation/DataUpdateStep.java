package io.epistream.models.internal.estimation;

import io.epistream.models.internal.compartments.Dynamics;
import io.epistream.models.internal.compartments.NaturalHistory.InfectionAge;
import io.epistream.models.internal.estimation.SusceptibleDepletion.Checkpoint;
import io.epistream.models.internal.estimation.SusceptibleDepletion.Trajectory;
import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The data-update step (Ríos-Gutiérrez, Torres and Arunachalam, 2023): the compartments are stepped
 * forward with the observed cases, and the last period's Euler steps are solved for transmission.
 *
 * <pre>
 * (cases − imported) / reporting fraction = R0 · Σ Δt · P(k)      over the period's steps k
 * </pre>
 *
 * P is the infections per day that R0 = 1 would give: (γ+μ)·S·I/N for SIR, and (S/N)·Σ w(s)·x(t−s)
 * for infection age, where x is all infections. Imported cases add to P. With one step in a period,
 * R0 is the plain ratio. With several, as in a week, the early cases add to the later pressure, and
 * R0 is the root of the equation.
 *
 * <p>The result is {@code r0_unfiltered}. It has no prior and no allowance for noise or weekdays.
 * The published R0 is not an average of these values: its filter takes the same relation as the
 * mean of a count's likelihood, with the model's generation interval in place of its infected
 * compartments.
 */
final class DataUpdateStep {
  /** The periods whose cases follow the model; earlier ones have theirs spread evenly. */
  static final int SOLVED_PERIODS = 8;

  /** Unknown counts are taken as zero, while at most this share of a generation falls on them. */
  private static final double MOST_UNKNOWN = 0.05;

  /** Pressure only decays, so it is taken as none below this many cases in a period at R0 = 1. */
  private static final double LEAST_PRESSURE = 0.01;

  /** The accuracy of log R0, and a bound on the work; a root usually takes a handful of trials. */
  private static final double TOLERANCE = 1e-10;

  private static final int MOST_TRIALS = 2000;

  private final Dynamics dynamics;
  private final GenerationInterval generation;
  private final boolean byAge;
  private final double reportingFraction;
  private final int periodDays;
  private final int stepsPerDay;

  DataUpdateStep(EstimatorSettings settings, GenerationInterval generation) {
    this.generation = generation;
    dynamics = Dynamics.of(settings.naturalHistory(), settings.community());
    byAge = settings.naturalHistory() instanceof InfectionAge;
    reportingFraction = settings.community().reportingFraction();
    periodDays = settings.cadence().days();
    stepsPerDay = byAge ? 1 : dynamics.steps(1);
  }

  /**
   * Returns the last period's R0. It is NaN if that period's count is missing or negative, if there
   * is no pressure or there are too few susceptibles, or if the pressure depends on unknown counts.
   *
   * @param cases of each period from the checkpoint on, imported ones included; NaN where missing
   * @param imported how many of them were infected elsewhere
   * @param start the series' own compartments
   * @param own what the series' own cases leave of the susceptibles
   * @param pool what all strains together leave; a strain's pressure is scaled by pool over own
   */
  double r0(double[] cases, double[] imported, Checkpoint start, Trajectory own, Trajectory pool) {
    int last = cases.length - 1;
    int earlierPeriods = byAge ? 0 : start.period() - start.origin();
    if (!(cases[last] >= Math.max(0, imported[last]))
        || unknownShare(cases, earlierPeriods) > MOST_UNKNOWN) {
      return Double.NaN;
    }
    double[] state = start.state().clone();
    double[] byStep = new double[cases.length * periodDays * stepsPerDay];
    double r0 = Double.NaN;
    for (int i = 0; i <= last; i++) {
      double all = cases[i] > 0 ? cases[i] / reportingFraction : 0;
      if (i <= last - SOLVED_PERIODS) {
        spread(all, state, byStep, i);
        continue;
      }
      double outside = imported[i] > 0 ? Math.min(all, imported[i] / reportingFraction) : 0;
      double left = pool.availability(start.period() + i) / own.availability(start.period() + i);
      var period = new PeriodSteps(state, byStep, i, all - outside, outside, left);
      r0 = all > state[0] ? Double.NaN : period.solve();
      if (Double.isNaN(r0)) {
        spread(all, state, byStep, i);
      } else {
        period.pressure(r0, state);
      }
    }
    return r0;
  }

  /** Returns the share of the generation interval, from the last period back, that has no count. */
  private double unknownShare(double[] cases, int earlierPeriods) {
    int last = cases.length - 1;
    double share = stillToCome((last + earlierPeriods) * periodDays);
    for (int i = 0; i < last; i++) {
      if (!(cases[i] >= 0)) {
        share += stillToCome((last - i - 1) * periodDays) - stillToCome((last - i) * periodDays);
      }
    }
    return share;
  }

  private double stillToCome(int days) {
    return days < generation.remaining.length ? generation.remaining[days] : 0;
  }

  private void spread(double infections, double[] state, double[] byStep, int period) {
    int steps = periodDays * stepsPerDay;
    dynamics.advance(state, infections, periodDays);
    Arrays.fill(byStep, period * steps, (period + 1) * steps, infections / steps);
  }

  /** The Euler steps of one period, under a constant R0. */
  private final class PeriodSteps {
    private final double[] start;
    private final double[] byStep;
    private final int index;
    private final double local;
    private final double imported;
    private final double leftByOtherStrains;
    private final double[] change;

    PeriodSteps(
        double[] start, double[] byStep, int index, double local, double imported, double left) {
      this.start = start;
      this.byStep = byStep;
      this.index = index;
      this.local = local;
      this.imported = imported;
      leftByOtherStrains = left;
      change = new double[start.length];
    }

    /** Returns the R0 under which the steps give the local infections; NaN if there is none. */
    double solve() {
      double pressure = pressure(1, start.clone());
      if (!(pressure * reportingFraction >= LEAST_PRESSURE)) {
        return Double.NaN;
      }
      double ratio = local / pressure;
      if (local == 0 || periodDays * stepsPerDay == 1 || Math.abs(ratio - 1) < TOLERANCE) {
        return ratio;
      }
      // A higher R0 raises the pressure, so the root lies between 1 and the ratio. Twice as far
      // leaves room for depletion, which works the other way.
      UnivariateFunction excess =
          logR0 -> logR0 + Math.log(pressure(Math.exp(logR0), start.clone()) / local);
      double far = 2 * Math.log(ratio);
      if (!(excess.value(far) * far > 0)) {
        return Double.NaN;
      }
      return Math.exp(
          new BrentSolver(TOLERANCE)
              .solve(MOST_TRIALS, excess, Math.min(0, far), Math.max(0, far)));
    }

    /**
     * Moves a state through the period, and returns Σ Δt·P. No more are infected than the period's
     * count, so that a trial with too high an R0 stays finite.
     */
    double pressure(double r0, double[] state) {
      int steps = periodDays * stepsPerDay;
      double sum = 0;
      for (int step = index * steps; step < (index + 1) * steps; step++) {
        double perDay = byAge ? pressureByAge(state, step) : dynamics.pressure(state);
        double pressure = leftByOtherStrains * perDay / stepsPerDay;
        byStep[step] = Math.min(r0 * pressure, Math.max(0, local - r0 * sum)) + imported / steps;
        dynamics.step(state, byStep[step] * stepsPerDay, 1.0 / stepsPerDay, change);
        sum += pressure;
      }
      return sum;
    }

    private double pressureByAge(double[] state, int day) {
      double sum = 0;
      for (int age = Math.min(day, generation.weights.length - 1); age > 0; age--) {
        sum += generation.weights[age] * byStep[day - age];
      }
      return dynamics.susceptibleShare(state) * sum;
    }
  }
}
