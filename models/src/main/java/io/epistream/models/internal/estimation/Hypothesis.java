package io.epistream.models.internal.estimation;

/**
 * One weighted normal of the {@link SwitchingFilter}, updated by Kalman's equations.
 *
 * <p>Beyond its six states it can carry earlier values of log Rt. They take no part in the model,
 * but every count updates them, which makes the filter a fixed-lag smoother (Moore, 1973). Their
 * covariances with each other are not needed, and not kept.
 */
final class Hypothesis {
  /** Log Rt, and its drift per day. */
  static final int R = 0;

  static final int DRIFT = 1;

  /** The log of the transmission still to come from past infections, in cases at Rt = 1. */
  static final int PRESSURE = 2;

  /** The log of the period's local infections, on the scale of reported cases. */
  static final int INFECTIONS = 3;

  /** During a partial hold, the log of the share reported; otherwise that of the cases held. */
  static final int HELD = 4;

  /** The standard normal error that the completeness of neighbouring periods shares. */
  static final int DELAY = 5;

  static final int STATES = 6;

  double weight;

  /** Its node in the {@link Ancestry}. */
  int node;

  /** The share of the pressure that falls on each coming day. Shared, not written. */
  double[] profile;

  /** During a partial hold, the cases held per unit of pressure. */
  double held;

  /** The periods that have told of transmission since cases last ran out. */
  double informed;

  final double[] mean;

  /** Each variable's covariances with the states, row by row; then the lagged ones' variances. */
  private final double[] covariance;

  Hypothesis(int lags, double[] profile) {
    this.profile = profile;
    mean = new double[STATES + lags];
    covariance = new double[mean.length * STATES + lags];
  }

  private Hypothesis(Hypothesis source) {
    weight = source.weight;
    node = source.node;
    profile = source.profile;
    held = source.held;
    informed = source.informed;
    mean = source.mean.clone();
    covariance = source.covariance.clone();
  }

  Hypothesis copy() {
    return new Hypothesis(this);
  }

  double covariance(int variable, int state) {
    return covariance[variable * STATES + state];
  }

  double variance(int variable) {
    return covariance[variable < STATES ? variable * (STATES + 1) : lagVariance(variable)];
  }

  /** Makes a state independent of all else. */
  void reset(int state, double value, double variance) {
    assign(state, value, state, 0, state, 0, variance);
  }

  /** Sets a state to value + onA · (a − its mean) + onB · (b − its mean) + noise of a variance. */
  void assign(int state, double value, int a, double onA, int b, double onB, double variance) {
    double own =
        onA * (onA * covariance(a, a) + 2 * onB * covariance(a, b)) + onB * onB * covariance(b, b);
    for (int row = 0; row < mean.length * STATES; row += STATES) {
      covariance[row + state] = onA * covariance[row + a] + onB * covariance[row + b];
    }
    for (int other = 0; other < STATES; other++) {
      covariance[state * STATES + other] = covariance[other * STATES + state];
    }
    covariance[state * (STATES + 1)] = Math.max(0, own) + variance;
    mean[state] = value;
  }

  /** Sets a state to factor · state + shift + noise of a variance. */
  void scale(int state, double factor, double shift, double variance) {
    assign(state, factor * mean[state] + shift, state, factor, state, 0, variance);
  }

  /** Copies log Rt into one of the lagged variables. */
  void remember(int variable) {
    mean[variable] = mean[R];
    System.arraycopy(covariance, R * STATES, covariance, variable * STATES, STATES);
    covariance[lagVariance(variable)] = variance(R);
  }

  /**
   * Returns a variable's covariance with onInfections · INFECTIONS + onHeld · HELD + onDelay ·
   * DELAY.
   */
  double with(int variable, Loadings z) {
    int row = variable * STATES;
    return z.infections() * covariance[row + INFECTIONS]
        + z.held() * covariance[row + HELD]
        + z.delay() * covariance[row + DELAY];
  }

  /** Returns the covariance of two such sums. */
  double between(Loadings y, Loadings z) {
    return y.infections() * with(INFECTIONS, z)
        + y.held() * with(HELD, z)
        + y.delay() * with(DELAY, z);
  }

  /** How the log of a count's mean depends on the states. */
  record Loadings(double infections, double held, double delay) {}

  /** Takes in a count: mean += gain · c and covariance −= shrink · c cᵀ, with c = Cov(·, z). */
  void observe(Loadings z, double gain, double shrink) {
    double[] with = new double[mean.length];
    for (int variable = 0; variable < with.length; variable++) {
      with[variable] = with(variable, z);
    }
    for (int variable = 0; variable < with.length; variable++) {
      mean[variable] += gain * with[variable];
      add(variable, -shrink * with[variable], with);
    }
  }

  /** Becomes the normal with the moments of itself and of some weight of another. */
  void merge(Hypothesis other, double otherWeight) {
    weight += otherWeight;
    double share = otherWeight / weight;
    double[] own = covariance;
    double[] others = other.covariance;
    for (int i = 0; i < own.length; i++) {
      own[i] += share * (others[i] - own[i]);
    }
    double[] apart = new double[mean.length];
    for (int variable = 0; variable < apart.length; variable++) {
      apart[variable] = other.mean[variable] - mean[variable];
    }
    for (int variable = 0; variable < apart.length; variable++) {
      mean[variable] += share * apart[variable];
      add(variable, share * (1 - share) * apart[variable], apart);
    }
    held += share * (other.held - held);
    informed += share * (other.informed - informed);
    if (profile != other.profile) {
      double[] theirs = other.profile;
      double[] mixed = profile.clone();
      for (int age = 0; age < mixed.length; age++) {
        mixed[age] += share * (theirs[age] - mixed[age]);
      }
      profile = mixed;
    }
  }

  private void add(int variable, double factor, double[] values) {
    int row = variable * STATES;
    for (int state = 0; state < STATES && factor != 0; state++) {
      covariance[row + state] += factor * values[state];
    }
    if (variable >= STATES) {
      covariance[lagVariance(variable)] += factor * values[variable];
    }
  }

  private int lagVariance(int variable) {
    return mean.length * STATES + variable - STATES;
  }
}
