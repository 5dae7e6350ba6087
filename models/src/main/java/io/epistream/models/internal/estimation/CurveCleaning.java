package io.epistream.models.internal.estimation;

import io.epistream.models.internal.numerics.StandardNormal;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.observation.DaysOff;
import io.epistream.models.internal.observation.ObservationModel;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.observation.ReportingMode;
import io.epistream.models.internal.observation.Silences;
import io.epistream.models.internal.series.CleanedCurve;
import io.epistream.models.internal.series.Interval;
import java.util.Arrays;
import java.util.List;

/**
 * Makes the {@link CleanedCurve} from the accounts of the counts. A catch-up is spread over its
 * stop. Any other count is drawn towards the cases due, by the probability that it was unusual.
 */
final class CurveCleaning {
  /**
   * The share of a fall that is still going on that is expected to stay. A week's rise all stays.
   */
  private static final double LASTING = 0.6;

  /** Such a count is still the best start for a forecast, so it is never too vague to be one. */
  private static final double MOST_OPEN_VARIANCE = 0.2;

  private final RecentCounts recent;
  private final LikeliestAccounts accounts;
  private final double[] finals;
  private final double[] counts;
  private final double[] factors;
  private final double[] variances;
  private final double[] spans;
  private final boolean[] trickles;

  private CurveCleaning(ObservationModel observation, LikeliestAccounts accounts) {
    this.accounts = accounts;
    recent = observation.recent;
    finals = recent.counts.clone();
    counts = Vectors.filled(recent.size, Double.NaN);
    factors = observation.factors.clone();
    // The forecast's own errors already hold those of the weekday factors.
    variances = new double[factors.length];
    spans = Vectors.filled(factors.length, 1);
    trickles = new boolean[recent.size];
  }

  /** Returns the cleaned curve, whose last counts rest on a nowcast. */
  static CleanedCurve of(
      SeriesPosterior posterior, LikeliestAccounts accounts, List<Interval> nowcast) {
    var cleaning = new CurveCleaning(posterior.observation, accounts);
    int size = cleaning.counts.length;
    cleaning.complete(nowcast);
    // Before the first batch of a feed, nothing says whose cases the counts are.
    InitialInfections initial = posterior.model.initial();
    for (int i = initial.batches().isEmpty() ? 0 : initial.first(); i < size; i++) {
      cleaning.clean(i, posterior.observation.daysOff);
    }
    double[] shares = Vectors.filled(size, 1);
    if (!posterior.isEmpty()) {
      Arrays.setAll(shares, posterior.likeliest().reading::ofFinal);
    }
    double[] silences = cleaning.extend(posterior.observation.daysOff);
    return new CleanedCurve(
        cleaning.counts, shares, cleaning.factors, cleaning.variances, cleaning.spans, silences);
  }

  private void complete(List<Interval> nowcast) {
    for (int back = nowcast.size(); back > 0; back--) {
      Interval count = nowcast.get(nowcast.size() - back);
      int index = recent.size - back;
      double width = Math.log1p(count.upper()) - Math.log1p(count.lower());
      double sd = width / (2 * StandardNormal.QUANTILE_975);
      finals[index] = Double.isNaN(finals[index]) ? Double.NaN : count.median();
      variances[index] += sd > 0 ? sd * sd : 0;
    }
  }

  private void clean(int index, DaysOff daysOff) {
    ReportingMode mode = accounts.modes[index];
    double count = finals[index];
    double due = accounts.due[index];
    if (mode == ReportingMode.STOPPED) {
      trickles[index] = count > 0;
      spans[index] = count > 0 ? count / due : count < 0 ? 1 : 0;
      return;
    }
    if (Double.isNaN(count)) {
      // Its nowcast was withheld.
      return;
    }
    if (mode == ReportingMode.CATCHING_UP
        && index > 0
        && accounts.modes[index - 1] == ReportingMode.STOPPED) {
      spread(index);
      return;
    }
    if (mode == ReportingMode.OUTLIER
        && count > due
        && !(recent.cadence.isWeekly() && index == recent.size - 1)) {
      return;
    }
    double unusual = accounts.unusual[index];
    double apart = unusual > 0 ? Math.log((count + 0.5) / (due + 0.5)) : 0;
    double open = 0;
    if ((apart < 0 || recent.cadence.isWeekly()) && !daysOff.isOff(index)) {
      // While it goes on, it matters less what it is than whether it will last.
      open = Arrays.stream(accounts.unusual, index, recent.size).min().orElse(0);
      unusual -= (apart < 0 ? LASTING : 1) * open;
    }
    double factor = Math.exp(unusual * apart);
    daysOff.learn(index, factor);
    counts[index] =
        (count > 0 || mode == ReportingMode.ORDINARY ? count / factor : unusual * due)
            / factors[index];
    factors[index] *= count > 0 ? factor : 1;
    double doubt = unusual * (1 - unusual) * apart * apart;
    variances[index] += open > unusual ? Math.min(MOST_OPEN_VARIANCE, doubt) : doubt;
  }

  private void spread(int last) {
    int first = last;
    double total = finals[last];
    while (first > 0 && accounts.modes[first - 1] == ReportingMode.STOPPED) {
      first--;
      total += Double.isNaN(finals[first]) ? 0 : finals[first];
    }
    double factor = Vectors.sum(factors, first, last + 1);
    Arrays.fill(counts, first, last + 1, total < 0 ? Double.NaN : total / factor);
    Arrays.fill(variances, first, last, variances[last]);
    spans[last] = factor / factors[last] * (total > 0 ? finals[last] / total : 1);
  }

  /** Fills in the future, and returns the probability of silence at each step ahead. */
  private double[] extend(DaysOff daysOff) {
    for (int i = recent.size; i < factors.length; i++) {
      if (daysOff.isHoliday(i)) {
        factors[i] *= daysOff.factor(i);
        variances[i] += daysOff.variance(i);
      }
    }
    boolean weekly = recent.cadence.isWeekly();
    double[] silences =
        weekly
            ? new double[factors.length - recent.size]
            : Silences.extend(spans, factors, variances, trickles);
    Silences.allowForStop(silences, spans, weekly);
    Silences.allowForDormancy(silences, counts);
    return silences;
  }
}
