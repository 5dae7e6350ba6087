package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;

/**
 * The posterior of what one report passed of the cases due, α, and released of those held, β, from
 * a weighted regression of its cells. See {@link HeldReports}.
 */
@SuppressWarnings("EnumOrdinal") // Indexes arrays in the inner loop; no ordinal is stored.
final class ReportShares {
  /** A new hold passes any share, and a part release frees any: a uniform's moments. */
  private static final double ANY_SHARE = 0.5;

  private static final double ANY_SHARE_VARIANCE = 1.0 / 12;

  /** The variance of the change in α from one report of a hold to the next. */
  private static final double HOLD_VARIANCE = 0.005;

  /** An outlier brings about this multiple of the cases due, give or take as much. */
  private static final double OUTLIER_SHARE = 2;

  /** A mode this improbable leads nowhere. */
  private static final double NEGLIGIBLE = 1e-5;

  private static final ReportingMode[] MODES = ReportingMode.values();

  /** The posterior means and standard deviations of α and β. */
  double passed;

  double released;
  double passedSd;
  double releasedSd;

  /** The probabilities that the report held cases back, or released only some. */
  double holding;

  double releasing;

  private final ModeChain chain;
  private final double noise;
  private double[] modes = new double[MODES.length];
  private double holdShare = ANY_SHARE;
  private double holdVariance = ANY_SHARE_VARIANCE;

  /** The normal equations; d is due, h is held and n is added. */
  private double dd;

  private double dh;
  private double hh;
  private double dn;
  private double hn;

  /** The cases due, and those added. */
  private double expected;

  private double total;

  /** One mode's posterior, and the log of its likelihood. */
  private record Fit(double log, double passed, double released, double pp, double rr) {}

  /** Takes the variance of α among ordinary reports. */
  ReportShares(ModeChain chain, double noise) {
    this.chain = chain;
    this.noise = noise;
    restart();
  }

  /** Takes the last report as ordinary. */
  void restart() {
    modes = new double[MODES.length];
    modes[ReportingMode.ORDINARY.ordinal()] = 1;
  }

  void begin() {
    dd = 0;
    dh = 0;
    hh = 0;
    dn = 0;
    hn = 0;
    expected = 0;
    total = 0;
  }

  /** Adds a cell, in cases. */
  void add(double due, double held, double added, double variance) {
    double weight = 1 / variance;
    dd += weight * due * due;
    dh += weight * due * held;
    hh += weight * held * held;
    dn += weight * due * added;
    hn += weight * held * added;
    expected += due;
    total += added;
  }

  /** Weighs the modes, once all cells are added. Only a silent report can be a stop. */
  void settle(int step, boolean silent) {
    double[] priors = new double[MODES.length];
    int hold = ReportingMode.HOLDING.ordinal();
    double continued = 0;
    for (ReportingMode from : MODES) {
      if (modes[from.ordinal()] > NEGLIGIBLE) {
        double[] next = chain.from(from, step);
        Vectors.add(priors, modes[from.ordinal()], next);
        continued += from == ReportingMode.HOLDING ? modes[hold] * next[hold] : 0;
      }
    }
    Fit[] fits = new Fit[MODES.length];
    double[] posterior = new double[MODES.length];
    double highest = Double.NEGATIVE_INFINITY;
    for (int mode = 0; mode < fits.length; mode++) {
      fits[mode] = fit(MODES[mode], continued / priors[hold]);
      double log = fits[mode].log + (silent ? poisson(fits[mode]) : 0);
      if (MODES[mode] == ReportingMode.STOPPED) {
        // A trickle could have been of any size up to its own.
        log -= Math.log1p(total);
      }
      boolean possible = priors[mode] > 0 && (silent || MODES[mode] != ReportingMode.STOPPED);
      posterior[mode] = possible ? log : Double.NEGATIVE_INFINITY;
      highest = Math.max(highest, posterior[mode]);
    }
    for (int mode = 0; mode < fits.length; mode++) {
      posterior[mode] = priors[mode] * Math.exp(posterior[mode] - highest);
    }
    posterior = Vectors.times(1 / Vectors.sum(posterior), posterior);
    chain.learn(step, modes, posterior);
    modes = posterior;
    merge(fits);
    holdShare = Vectors.clamp(fits[hold].passed, 0, 1);
    holdVariance = fits[hold].pp + HOLD_VARIANCE;
    holding = modes[hold] + modes[ReportingMode.STOPPED.ordinal()];
    releasing = modes[ReportingMode.RELEASING.ordinal()];
  }

  /**
   * With next to nothing added, the total's Poisson likelihood is sharp where the normal is weak.
   */
  private double poisson(Fit fit) {
    double mean = fit.passed * expected;
    return total > 0 ? total * Math.log(mean + Double.MIN_NORMAL) - mean : -mean;
  }

  private Fit fit(ReportingMode mode, double continued) {
    return switch (mode) {
      case ORDINARY -> fit(1, noise, 0, 0);
      case CATCHING_UP -> fit(1, noise, 1, noise);
      case RELEASING -> fit(1, noise, ANY_SHARE, ANY_SHARE_VARIANCE);
      case STOPPED -> fit(Math.min(Development.TRICKLE_SHARE, total / (expected + 1)), 0, 0, 0);
      case OUTLIER -> fit(OUTLIER_SHARE, OUTLIER_SHARE * OUTLIER_SHARE, ANY_SHARE, 0);
      case HOLDING -> {
        double apart = holdShare - ANY_SHARE;
        double variance =
            continued * (holdVariance + (1 - continued) * apart * apart)
                + (1 - continued) * ANY_SHARE_VARIANCE;
        double share = ANY_SHARE + continued * apart;
        yield fit(share, variance + noise * share * share, 0, 0);
      }
    };
  }

  /** Bayesian regression on α ~ N(a, va) and β ~ N(b, vb). The likelihood is against no case. */
  private Fit fit(double a, double va, double b, double vb) {
    double scoreA = dn - dd * a - dh * b;
    double scoreB = hn - dh * a - hh * b;
    double determinant = (1 + va * dd) * (1 + vb * hh) - va * vb * dh * dh;
    double pp = va * (1 + vb * hh) / determinant;
    double rr = vb * (1 + va * dd) / determinant;
    double pr = -va * vb * dh / determinant;
    double moveA = pp * scoreA + pr * scoreB;
    double moveB = pr * scoreA + rr * scoreB;
    double atPrior = a * (dn + scoreA) + b * (hn + scoreB);
    double log = (atPrior + moveA * scoreA + moveB * scoreB - Math.log(determinant)) / 2;
    return new Fit(log, Math.max(0, a + moveA), Vectors.clamp(b + moveB, 0, 1), pp, rr);
  }

  private void merge(Fit[] fits) {
    passed = 0;
    released = 0;
    double pp = 0;
    double rr = 0;
    for (int mode = 0; mode < fits.length; mode++) {
      Fit fit = fits[mode];
      // What a report has beyond the cases due is noise, or cases found, and no higher share.
      boolean holds =
          mode == ReportingMode.HOLDING.ordinal() || mode == ReportingMode.STOPPED.ordinal();
      double share = holds ? Math.min(1, fit.passed) : 1;
      passed += modes[mode] * share;
      boolean all = mode == ReportingMode.CATCHING_UP.ordinal();
      double freed = all ? 1 : fit.released;
      released += modes[mode] * freed;
      pp += modes[mode] * ((holds ? fit.pp : 0) + share * share);
      rr += modes[mode] * ((all ? 0 : fit.rr) + freed * freed);
    }
    passedSd = Math.sqrt(Math.max(0, pp - passed * passed));
    releasedSd = Math.sqrt(Math.max(0, rr - released * released));
  }
}
