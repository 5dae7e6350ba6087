package io.epistream.models.internal.estimation;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.RecentCounts;

/**
 * Guesses the infections that came before the counts, which nobody saw but which transmit. They are
 * taken to have grown exponentially, at the rate between the two halves of the first counts.
 *
 * @param level the infections of the first period
 * @param growth per day
 */
record InitialInfections(double level, double growth) {
  /** Per day: a doubling in under a day and a half is noise, not growth. */
  private static final double FASTEST_GROWTH = 0.5;

  /** With this many cases in the smaller half, the growth rate is shrunk by half. */
  private static final int HALF_SHRINKAGE_CASES = 10;

  /** The periods in each half: a whole weekday cycle, or two weekly counts. */
  private static final int HALF_DAYS = 7;

  private static final int HALF_WEEKS = 2;

  /** Reads the counts from an index on. */
  static InitialInfections of(ObservationModel model, int first) {
    RecentCounts recent = model.recent;
    int most = recent.cadence.isWeekly() ? HALF_WEEKS : HALF_DAYS;
    int half = Math.max(1, Math.min(most, (recent.size - first) / 2));
    double[] cases = new double[2];
    double[] exposures = new double[2];
    for (int i = first; i < Math.min(recent.size, first + 2 * half); i++) {
      if (recent.counts[i] >= 0) {
        cases[(i - first) / half] += recent.counts[i];
        exposures[(i - first) / half] += model.factors[i] * recent.share(i);
      }
    }
    double level = (cases[0] + 0.5) / exposures[0];
    double fewest = Math.min(cases[0], cases[1]);
    double perPeriod = fewest > 0 ? Math.log((cases[1] + 0.5) / exposures[1] / level) / half : 0;
    double days = recent.cadence.days();
    double growth =
        Vectors.clamp(
            perPeriod / days * fewest / (fewest + HALF_SHRINKAGE_CASES), -FASTEST_GROWTH, FASTEST_GROWTH);
    return new InitialInfections(level * Math.exp(-growth * days * (half - 1) / 2), growth);
  }
}
