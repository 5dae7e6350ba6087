package io.epistream.models.internal.observation;

/**
 * The constants of the model that are fitted to data, by {@code benchmarks/run FitPriors}. All are
 * positive. A size is the usual standard deviation of log Rt for a disease.
 */
public enum FittedPrior {
  /** The usual standard deviation of log Rt, per day of the generation interval. */
  SIZE_PER_DAY,

  /** What that usual size levels off at, for long generations. */
  LARGEST_SIZE,

  /** The size in a weekly series, as a multiple of that in a daily one. */
  WEEKLY_SIZE,

  /** How many times slower Rt changes in a weekly series. */
  WEEKLY_SLOWNESS,

  /** The standard deviation of log Rt in the level regime, in sizes. */
  LEVEL_SD,

  /** The chance per day that a steady Rt jumps. */
  JUMP_RATE,

  /** The standard deviation of log Rt after a jump, in sizes. */
  JUMP_SD,

  /** The standard deviation of a wandering log Rt, in sizes. */
  WANDERING_SD,

  /** The days in which a wandering or erratic log Rt forgets its value. */
  WANDERING_DAYS,

  /** The standard deviation of a smoothly turning log Rt, in sizes. */
  TURNING_SD,

  /** The days per radian of its cycle. */
  TURNING_DAYS,

  /** The damping ratio of that cycle. */
  TURNING_DAMPING,

  /** The chance per day that the Rt of a new outbreak begins to fall. */
  RAMP_RATE,

  /** The mean length of that fall. */
  RAMP_DAYS,

  /** The mean log Rt of a new outbreak, in sizes. */
  OUTBREAK_MEAN,

  /** The odds that a series which starts from a few cases is a new outbreak. */
  OUTBREAK_SHARE,

  /** The odds of the level regime against the wandering one. */
  LEVEL_SHARE,

  /** The same for the steady regime. */
  STEADY_SHARE,

  /** The same for the turning regime. */
  TURNING_SHARE,

  /** The same for the erratic regime. */
  ERRATIC_SHARE,

  /** The chance per day that the regime is drawn anew. */
  SWITCH_RATE,

  /** The variance of a period's infections by chance alone, per reported case. */
  OFFSPRING_VARIANCE,

  /** The median of φ in Var = μ + φμ² among series. */
  USUAL_DISPERSION,

  /** The multiple of its estimate that φ is taken to be, in a daily series. */
  DISPERSION_SCALE,

  /** The same in a weekly one, whose residuals also hold changes of Rt. */
  WEEKLY_DISPERSION_SCALE,

  /** The chance per day that a feed begins to hold back part of its cases. */
  HOLD_RATE,

  /** The mean of minus the log of the share that is reported during a hold. */
  HOLD_DEPTH,

  /** The chance per day that a feed stops. */
  STOP_RATE,

  /** The odds that the first report after a stop holds all that was held. */
  CATCH_UP_ODDS,

  /** The chance per day of a count that has little to do with its period. */
  OUTLIER_RATE,

  /** The days that these rates count for, against a series' own record. */
  MODE_MEMORY,

  /** The days that a week counts for in these rates. */
  WEEKLY_MODE_DAYS,

  /** The standard deviation of the log of an unknown delay's length. */
  DELAY_PACE_SD,

  /** The standard deviation of an unknown delay's log hazards, apart from its length. */
  DELAY_SHAPE_SD,

  /** The daily step in the log of a drifting delay's length. */
  DELAY_DRIFT,

  /** The daily step in the trend of that log. */
  DELAY_TREND,

  /** The odds that a delay drifts. */
  DELAY_DRIFT_ODDS,

  /** How much of its length a new outbreak's delay loses per day. */
  DELAY_SHORTENING,

  /** The multiple of its estimate that the error of a completeness is taken to be. */
  DELAY_ERROR_SCALE,

  /** The days over which errors of completeness go together. */
  DELAY_ERROR_DAYS
}
