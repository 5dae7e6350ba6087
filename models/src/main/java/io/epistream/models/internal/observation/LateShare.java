package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;

/**
 * A binomial count of late cases, with the chance 1 − exp(−Γ), restated as a normal observation of
 * log Γ.
 *
 * @param plain whether the counts are large enough to give the value by themselves; otherwise it is
 *     the working response of Fisher scoring at the posterior mode
 */
record LateShare(double value, double variance, boolean plain) {
  private static final int SCORING_STEPS = 12;
  private static final double TOLERANCE = 0.1;

  /** Restates a cell, given the prior mean and variance of log Γ. */
  static LateShare of(double late, double all, double mean, double variance, double many) {
    double at = Math.min(mean, DelayHazard.MOST);
    double early = all - late;
    for (int step = 0; ; step++) {
      double hazard = Math.exp(at);
      double odds = Math.expm1(hazard);
      double expectedEarly = all / (1 + odds);
      if (step == 0
          && late >= 1
          && Math.max(late, (all - expectedEarly) / 2) >= many
          && Math.max(early, expectedEarly / 2) >= many) {
        double seen = Math.log1p(Math.max(0.5, late) / Math.max(0.5, early));
        double spread = Math.max(0.5, late) / (all * Math.max(0.5, early) * seen * seen);
        return new LateShare(Math.log(seen), spread, true);
      }
      double score = hazard * (late / odds - early);
      double information = all * hazard * hazard / odds;
      double move = (score - (at - mean) / variance) / (information + 1 / variance);
      if (Math.abs(move) < TOLERANCE || step == SCORING_STEPS) {
        return new LateShare(at + score / information, 1 / information, false);
      }
      at = Math.min(DelayHazard.MOST, at + Vectors.clamp(move, -1, 1));
    }
  }
}
