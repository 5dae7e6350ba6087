package io.epistream.models.internal.ledger;

import java.util.stream.Stream;

/** What a number in the ledger counts. Cases of each kind add up to a series' count. */
public enum LedgerMeasure {
  LOCAL(0),
  IMPORTED(1),
  /** Local cases that had no date of their own. */
  IMPUTED(2),
  /** Tests, visits or reporting sites, of all strains together. */
  DENOMINATOR(3),
  /** The share of a sum that has been reported, in parts of {@link #WHOLE}. */
  REPORTED_SHARE(4),
  /** How much of a day's change corrects cases that were reported before. No ledger keeps it. */
  CORRECTION(5),
  /** In a parent, the cases of those children that send a denominator. */
  COVERED(6);

  public static final long WHOLE = 1_000_000;

  /** As stored. The first release stored 0 or 1, for local or imported. */
  private final int code;

  LedgerMeasure(int code) {
    this.code = code;
  }

  public static LedgerMeasure ofCode(int code) {
    return Stream.of(values()).filter(measure -> measure.code == code).findFirst().orElseThrow();
  }

  public int code() {
    return code;
  }

  public boolean isCases() {
    return this == LOCAL || this == IMPORTED || this == IMPUTED;
  }
}
