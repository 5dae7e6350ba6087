package io.epistream.models.internal.estimation;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.PooledCounts;
import io.epistream.models.internal.observation.RecentCounts;
import java.util.Arrays;
import java.util.List;

/**
 * Guesses the infections that came before the counts, which nobody saw but which transmit. They are
 * taken to have grown exponentially, at the rate between the two halves of the first counts.
 *
 * @param first the index at which the filter starts
 * @param level the infections of that period
 * @param growth per day
 * @param batches the first counts, if they come in batches
 */
record InitialInfections(int first, double level, double growth, List<PooledCounts> batches) {
  /** Per day: a doubling in under a day and a half is noise, not growth. */
  private static final double FASTEST_GROWTH = 0.5;

  /** With this many cases in the smaller half, the growth rate is shrunk by half. */
  private static final int HALF_SHRINKAGE_CASES = 10;

  /** The periods in each half: a whole weekday cycle, or two weekly counts. */
  private static final int HALF_DAYS = 7;

  private static final int HALF_WEEKS = 2;

  /** Reads the counts from an index that has one, up to an end. */
  static InitialInfections of(ObservationModel model, int start, int end) {
    RecentCounts recent = model.recent;
    boolean weekly = recent.cadence.isWeekly();
    int most = weekly ? HALF_WEEKS : HALF_DAYS;
    double[] exposures = new double[Math.min(end - start, 3 * most)];
    Arrays.setAll(exposures, i -> model.factors[start + i] * recent.share(start + i));
    double[] counts = Arrays.copyOfRange(recent.counts, start, start + exposures.length);
    List<PooledCounts> pooled = PooledCounts.of(counts, exposures, recent.cadence.periodsPerWeek());
    // In a feed of batches, nothing says how many periods' cases the first count holds.
    boolean batched = pooled.size() > 2 && pooled.get(1).first() < pooled.get(1).last();
    int first = batched ? pooled.get(1).first() : 0;
    // And a first week may be a partial one.
    List<PooledCounts> used =
        pooled.subList(batched || (weekly && pooled.size() > 1) ? 1 : 0, pooled.size());
    if (used.isEmpty()) {
      return new InitialInfections(start, (counts[0] + 0.5) / exposures[0], 0, List.of());
    }
    int from = used.get(0).first();
    int half = Math.max(1, Math.min(most, (used.get(used.size() - 1).last() + 1 - from) / 2));
    double[][] sums = new double[2][3];
    for (PooledCounts count : used) {
      int side = sums[0][1] == 0 ? 0 : (int) ((count.middle() - from) / half);
      if (side < 2) {
        double exposure = count.sum(exposures);
        Vectors.add(
            sums[side], 1, new double[] {count.cases(), exposure, exposure * count.middle()});
      }
    }
    double level = (sums[0][0] + 0.5) / sums[0][1];
    double middle = sums[0][2] / sums[0][1];
    double fewest = Math.min(sums[0][0], sums[1][0]);
    double days = recent.cadence.days();
    double growth = 0;
    if (fewest > 0) {
      double rise = Math.log((sums[1][0] + 0.5) / sums[1][1] / level);
      growth =
          rise
              / (sums[1][2] / sums[1][1] - middle)
              / days
              * fewest
              / (fewest + HALF_SHRINKAGE_CASES);
      growth = Vectors.clamp(growth, -FASTEST_GROWTH, FASTEST_GROWTH);
    }
    List<PooledCounts> batches =
        batched
            ? used.stream()
                .map(one -> new PooledCounts(start + one.first(), start + one.last(), one.cases()))
                .toList()
            : List.of();
    return new InitialInfections(
        start + first, level * Math.exp(-growth * days * (middle - first)), growth, batches);
  }
}
