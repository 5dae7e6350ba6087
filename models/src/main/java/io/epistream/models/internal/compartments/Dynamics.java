package io.epistream.models.internal.compartments;

import io.epistream.models.internal.compartments.NaturalHistory.HostVectorHistory;
import io.epistream.models.internal.compartments.NaturalHistory.SeirHistory;
import io.epistream.models.internal.compartments.NaturalHistory.SirSiHistory;
import io.epistream.models.internal.compartments.NaturalHistory.SisHistory;

/** A model with its constants filled in, per day, for one disease in one community. */
public final class Dynamics {
  /** Stands in for an unknown population: no outbreak dents it. */
  private static final double BOUNDLESS = 1e15;

  /** Mosquitoes infected per day by one infectious person; β absorbs any error in it. */
  private static final double VECTOR_INFECTION_RATE = Dengue.MOSQUITO_INFECTION_RATE;

  private final CompartmentModel model;
  private final double[] parameters;
  private final double[] diseaseFree;

  /** The largest rate, per day, at which a compartment can empty. */
  private final double fastestRate;

  private final double r0PerBeta;

  private Dynamics(CompartmentModel model, double[] parameters, double people, double fastestRate) {
    this.model = model;
    this.parameters = parameters;
    this.fastestRate = fastestRate;
    diseaseFree = new double[model.compartments().size()];
    diseaseFree[0] = people;
    double vectors = Dengue.MOSQUITOES_PER_PERSON * people;
    if (model instanceof SirSi sirSi) {
      diseaseFree[3] = vectors;
      r0PerBeta = sirSi.r0(parameters, people, vectors);
    } else {
      diseaseFree[1] = model instanceof HostVector ? vectors : 0;
      r0PerBeta = model.r0(parameters);
    }
  }

  /** Fills in a model. Infection age keeps its books as SIR with the same mean generation. */
  public static Dynamics of(NaturalHistory history, Community community) {
    double people = community.isSized() ? community.population() : BOUNDLESS;
    double mu = community.turnover();
    double omega = community.waning();
    double slow = mu + omega;
    if (history instanceof SeirHistory seir) {
      double[] rates = {1, 1 / seir.latent(), 1 / seir.infectious(), mu, omega};
      double fastest = seir.stages() * Math.max(rates[1], rates[2]) + slow;
      return new Dynamics(new Seir(seir.stages()), rates, people, fastest);
    }
    if (history instanceof SirSiHistory sirSi) {
      double gamma = 1 / sirSi.infectious();
      double death = 1 / sirSi.vectorLife();
      double vectors = Dengue.MOSQUITOES_PER_PERSON * people;
      double betaV = VECTOR_INFECTION_RATE / people;
      double[] rates = {1, betaV, gamma, 0, mu, death, mu * people, death * vectors, omega};
      double fastest = Math.max(gamma + slow, death + VECTOR_INFECTION_RATE);
      return new Dynamics(new SirSi(), rates, people, fastest);
    }
    if (history instanceof HostVectorHistory host) {
      double gamma = 1 / host.infectious();
      double phi = 1 / host.extrinsic();
      double death = 1 / host.vectorLife();
      double[] rates = {1, VECTOR_INFECTION_RATE, gamma, phi, death, mu, omega};
      double fastest = Math.max(gamma + slow, death + Math.max(phi, VECTOR_INFECTION_RATE));
      return new Dynamics(new HostVector(1), rates, people, fastest);
    }
    double gamma = 1 / history.generationMean();
    return history instanceof SisHistory
        ? new Dynamics(new Sis(), new double[] {1, gamma, mu}, people, gamma + mu)
        : new Dynamics(new Sir(), new double[] {1, gamma, mu, omega}, people, gamma + slow);
  }

  public CompartmentModel model() {
    return model;
  }

  /** Returns a fresh state in which everyone is susceptible. */
  public double[] diseaseFree() {
    return diseaseFree.clone();
  }

  /**
   * Returns a fresh state in which a share of the people has recovered, if the model has any who
   * do.
   */
  public double[] withImmune(double share) {
    double[] state = diseaseFree();
    int recovered = model.compartments().indexOf(model instanceof SirSi ? "R_h" : "R");
    if (recovered >= 0) {
      state[recovered] = share * state[0];
      state[0] -= state[recovered];
    }
    return state;
  }

  /** Returns the parameters under which the model has a given R0. */
  public double[] parameters(double r0) {
    double[] values = parameters.clone();
    values[0] = beta(r0);
    return values;
  }

  public double beta(double r0) {
    return r0 / r0PerBeta;
  }

  public double susceptibleShare(double[] state) {
    return state[0] / diseaseFree[0];
  }

  /** Returns the infections per day that R0 = 1 would give. */
  public double pressure(double[] state) {
    return model.pressure(state, parameters) / r0PerBeta;
  }

  /**
   * Moves a state on by Euler steps, with the given infections spread evenly over the days. No rate
   * times a step exceeds 1/2, and no more people are infected than are susceptible.
   */
  public void advance(double[] state, double infections, double days) {
    int steps = steps(days);
    double[] change = new double[state.length];
    for (int done = 0; done < steps; done++) {
      step(state, infections / days, days / steps, change);
    }
  }

  /** Returns the number of Euler steps that {@link #advance} takes over some days. */
  public int steps(double days) {
    return (int) Math.ceil(2 * fastestRate * days);
  }

  /** Takes one Euler step, at so many infections per day. It overwrites {@code change}. */
  public void step(double[] state, double incidence, double days, double[] change) {
    model.drivenBy(Math.min(incidence, state[0] / days), state, parameters, change);
    for (int i = 0; i < state.length; i++) {
      state[i] = Math.max(0, state[i] + days * change[i]);
    }
  }
}
