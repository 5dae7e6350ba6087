package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.observation.HazardKalmanFilter.Drift;
import org.jspecify.annotations.Nullable;

/** What is believed of a delay before its triangle is read: its hazards, and how they drift. */
final class DelayPrior {
  /** The delays of routine feeds, about which the prior is wide. */
  private static final ReportingDelay USUAL_DAILY = new ReportingDelay(4, 3.5);

  private static final ReportingDelay USUAL_WEEKLY = new ReportingDelay(6, 7);

  /** A gamma's tail is thinner than any real delay's: each band adds at least this share. */
  private static final double LEAST_BAND = 0.003;

  /** The share of the prior's standard deviations that is left when the settings give a delay. */
  private static final double GIVEN_SD = 0.3;

  /** The drift of a settled delay and of an erratic one, as multiples of a drifting one's. */
  private static final double SETTLED = 0.06;

  private static final double ERRATIC = 5;

  /** The share of drifting delays that are erratic. */
  private static final double ERRATIC_SHARE = 0.1;

  /** The days in which a trend of the delay's length fades. */
  private static final double TREND_DAYS = 15;

  final DelayHazard form;
  final double[] theta;
  final ReportingDelay delay;
  final double outbreak;

  private final Priors priors;
  private final double width;
  private final double days;

  /**
   * Makes the prior.
   *
   * @param given the delay of the settings
   * @param outbreak the probability that the table starts with a new outbreak
   */
  DelayPrior(
      Development table,
      int periodDays,
      @Nullable ReportingDelay given,
      double outbreak,
      Priors priors) {
    this.priors = priors;
    this.outbreak = outbreak;
    form = new DelayHazard(table.oldest);
    width = given == null ? 1 : GIVEN_SD;
    days = periodDays == 1 ? 1 : periodDays / priors.get(FittedPrior.WEEKLY_SLOWNESS);
    delay = given != null ? given : periodDays == 1 ? USUAL_DAILY : USUAL_WEEKLY;
    theta = new double[form.bands];
    for (int band = 0; band < theta.length; band++) {
      double before = delay.share(table.phase + (long) periodDays * form.ends[band], periodDays);
      double after = delay.share(table.phase + (long) periodDays * form.ends[band + 1], periodDays);
      theta[band] = Math.log(Math.log(after / before) + LEAST_BAND);
    }
  }

  /** Returns filters of a settled delay, a drifting one and an erratic one. */
  HazardKalmanFilter[] filters() {
    return new HazardKalmanFilter[] {filter(SETTLED, 0), drifting(), filter(ERRATIC, 1)};
  }

  HazardKalmanFilter drifting() {
    HazardKalmanFilter drifting = filter(1, 1);
    drifting.expectTrend(-outbreak * days * priors.get(FittedPrior.DELAY_SHORTENING));
    return drifting;
  }

  /** Returns their prior probabilities. */
  double[] weights() {
    double odds = priors.get(FittedPrior.DELAY_DRIFT_ODDS);
    double settled = (1 - outbreak) / (1 + odds);
    return Vectors.plus(
        new double[] {settled, 0, 0},
        1 - settled,
        new double[] {0, 1 - ERRATIC_SHARE, ERRATIC_SHARE});
  }

  private HazardKalmanFilter filter(double speed, double trend) {
    double step = days * speed * speed * priors.squared(FittedPrior.DELAY_DRIFT);
    return new HazardKalmanFilter(
        theta,
        form.elasticities(theta),
        width * width * priors.squared(FittedPrior.DELAY_PACE_SD),
        width * width * priors.squared(FittedPrior.DELAY_SHAPE_SD),
        new Drift(
            step,
            trend * days * days * days * priors.squared(FittedPrior.DELAY_TREND),
            Math.exp(-days / TREND_DAYS),
            speed > 1 ? speed * step : step / 4));
  }
}
