package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.Curve;
import java.util.Arrays;

/**
 * The last periods of a curve, each with how complete it is. Its length bounds an update's cost.
 */
public final class RecentCounts {
  /** The periods kept: enough to learn weekday factors and noise, and to hold the longest delay. */
  public static final int DAYS = 126;

  private static final int WEEKS = 44;

  /** The longest run of missing periods that is a pause, and not the end of one series. */
  private static final int LONGEST_PAUSE_DAYS = 28;

  private static final int LONGEST_PAUSE_WEEKS = 6;

  public final Cadence cadence;
  public final int firstPeriod;
  public final int size;

  /** The counts to learn from; NaN where missing. */
  public final double[] counts;

  public final double[] imported;

  /** The usual reading of how much of each count is in. */
  public final CompletenessReading completeness;

  /** How hard cases were looked for, relative to now: by tests, and by the share typed. */
  public final double[] effort;

  /** Whether the last count is only a lower bound, because its cases are still arriving. */
  boolean lastIsLowerBound;

  private final String[] flags;
  private final String[] notes;

  /** Cuts at most so many periods from the end of a curve, and takes them as complete. */
  RecentCounts(Curve curve, int periods) {
    cadence = curve.cadence();
    size = Math.min(curve.size(), periods);
    firstPeriod = curve.lastPeriod() - size + 1;
    counts = Vectors.last(curve.counts(), size);
    Arrays.setAll(counts, i -> Double.isInfinite(counts[i]) ? Double.NaN : counts[i]);
    imported = Vectors.last(curve.imported(), size);
    completeness = CompletenessReading.whole(size);
    effort = Vectors.filled(size, 1);
    flags = new String[size];
    Arrays.fill(flags, "");
    notes = flags.clone();
  }

  /** Returns how many periods an update reads. */
  public static int length(Cadence cadence) {
    return cadence.isWeekly() ? WEEKS : DAYS;
  }

  /** Returns the most periods that can be missing in a row within one series. */
  public int longestPause() {
    return cadence.isWeekly() ? LONGEST_PAUSE_WEEKS : LONGEST_PAUSE_DAYS;
  }

  /** Returns a period's first day, as an epoch day. */
  public long firstDay(int index) {
    return cadence.firstDay(firstPeriod + index).toEpochDay();
  }

  /** Says why a count is not taken at face value. A period keeps its first flag. */
  public void flag(int index, String reason) {
    flags[index] = flags[index].isEmpty() ? reason : flags[index];
  }

  /** The same for a lesser allowance, which any flag hides. */
  public void note(int index, String reason) {
    notes[index] = notes[index].isEmpty() ? reason : notes[index];
  }

  /** Returns the reason of a period's flag; empty if it has none. */
  public String flagOf(int index) {
    return flags[index].isEmpty() ? notes[index] : flags[index];
  }

  /** Whether the last count is only a lower bound, because its cases are still arriving. */
  public boolean lastIsLowerBound() {
    return lastIsLowerBound;
  }

  /** Returns the share of a period's due cases that is in. */
  public double share(int index) {
    return completeness.shares()[index];
  }

  /** Returns a count scaled up by that share. */
  public double scaled(int index) {
    return counts[index] / share(index);
  }
}
