package io.epistream.engine.internal.parents;

/** How a child's report stands to the counts that its parent has of it. */
public enum ReportFit {
  /** It changes just those counts. */
  FOLLOWS,
  /** The parent has what it holds, or has asked for it, or has no such child. */
  NEEDLESS,
  /** A report was lost, or the child has started again: adding this one would give a wrong sum. */
  OUT_OF_STEP
}
