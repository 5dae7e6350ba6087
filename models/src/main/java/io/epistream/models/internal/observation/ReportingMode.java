package io.epistream.models.internal.observation;

/** What one report does with the cases that fall due, and with those held before it. */
public enum ReportingMode {
  /** It has the cases due. Any that were held are lost. */
  ORDINARY,

  /** It has a share of the cases due, and holds the rest. */
  HOLDING,

  /** It has none, or a trickle, and holds the rest. */
  STOPPED,

  /** It has the cases due, and some of those held. */
  RELEASING,

  /** It has the cases due, and all those held. */
  CATCHING_UP,

  /** Its count tells nothing of its period: a backlog, or a slip of the pen. */
  OUTLIER;

  /** Whether cases are still held after such a report. */
  public boolean leavesHeld() {
    return this == HOLDING || this == STOPPED || this == RELEASING;
  }
}
