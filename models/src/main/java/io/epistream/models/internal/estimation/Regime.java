package io.epistream.models.internal.estimation;

/** One way in which log Rt may move. {@link RegimeChain} has the equations. */
enum Regime {
  /** Held close to Rt = 1. */
  LEVEL,

  /** Constant between sudden changes, such as interventions. */
  STEADY,

  /** Steady, and it changed in this period. */
  JUMPED,

  /** Steady, and it changed in this period by far more than is usual. */
  SHOCKED,

  /** Steady, and it changed in the last few periods. */
  SETTLING,

  /** A random walk that is drawn back to Rt = 1. */
  WANDERING,

  /** The same with larger steps. */
  ERRATIC,

  /** Turning smoothly, as with the seasons. */
  TURNING,

  /** The counts have just started afresh, and have nothing to do with those before. */
  RESTARTED,

  /** High and constant, in a new outbreak. */
  OUTBREAK,

  /** Falling steadily, as a new outbreak is brought under control. */
  RAMP,

  /** Wandering, while case finding changes the counts too. */
  SHIFTING
}
