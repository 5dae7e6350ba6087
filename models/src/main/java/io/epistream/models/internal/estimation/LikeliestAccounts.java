package io.epistream.models.internal.estimation;

import io.epistream.models.internal.estimation.PeriodPosterior.Account;
import io.epistream.models.internal.observation.CompletenessReading;
import io.epistream.models.internal.observation.RecentCounts;
import io.epistream.models.internal.observation.ReportingMode;
import io.epistream.models.internal.series.CorrectedCurve.PeriodFlag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The likeliest mode of each period's report in the light of all the counts, and its flag. */
@SuppressWarnings("EnumOrdinal") // Indexes arrays in the inner loop; no ordinal is stored.
final class LikeliestAccounts {
  /** An unfinished period is flagged while less than this share of it is in. */
  private static final double FLAGGED_SHARE = 0.9;

  /**
   * From this chance of an accident on, the last count's fall is flagged, and resolves no alert.
   */
  private static final double DOUBTED_FALL = 0.2;

  /** From this chance of a shift in case finding on, a rise is flagged. */
  private static final double DOUBTED_RISE = 0.25;

  private static final ReportingMode[] MODES = ReportingMode.values();

  /** By period: the mode, and the probability that the count was not ordinary. */
  final ReportingMode[] modes;

  final double[] unusual;

  /** By period, the cases due in the end if it was not, imported ones included. */
  final double[] due;

  private final SeriesPosterior posterior;
  private final RecentCounts recent;

  LikeliestAccounts(SeriesPosterior posterior) {
    this.posterior = posterior;
    recent = posterior.observation.recent;
    modes = new ReportingMode[recent.size];
    unusual = new double[recent.size];
    due = new double[recent.size];
    Arrays.setAll(
        modes, i -> recent.counts[i] >= 0 ? ReportingMode.ORDINARY : ReportingMode.STOPPED);
    for (int i = posterior.model.first(); i < recent.size; i++) {
      read(posterior.likeliest(), i);
    }
  }

  /** Returns the flags of all periods: the known faults of the data, then the accounts' names. */
  List<PeriodFlag> flags() {
    List<PeriodFlag> flags = new ArrayList<>();
    for (int i = 0; i < recent.size; i++) {
      if (i >= posterior.model.first()) {
        name(posterior.likeliest(), i);
      }
      if (!recent.flagOf(i).isEmpty()) {
        flags.add(new PeriodFlag(recent.firstPeriod + i, recent.flagOf(i)));
      }
    }
    return flags;
  }

  /** Returns the index of the last period that made a report; -1 if there is none. */
  int lastReported() {
    int last = modes.length - 1;
    while (last >= 0 && modes[last] == ReportingMode.STOPPED) {
      last--;
    }
    return last;
  }

  private void read(SwitchingFilter run, int index) {
    double[] weights = new double[MODES.length];
    double all = 0;
    double other = 0;
    double log = 0;
    for (Account account : posterior.period(run, index).accounts()) {
      double weight = posterior.smoothed(account);
      weights[account.mode().ordinal()] += weight;
      all += weight;
      if (account.mode() != ReportingMode.ORDINARY) {
        other += weight;
        log += weight * account.logInfections();
      }
    }
    unusual[index] = other / all;
    double infections = other > 0 ? Math.exp(log / other) : 0;
    due[index] = infections * posterior.observation.factors[index] + run.imported(index);
    modes[index] = ReportingMode.ORDINARY;
    double best = 0;
    for (ReportingMode mode : MODES) {
      if (unusual[index] > 0.5
          && mode != ReportingMode.ORDINARY
          && weights[mode.ordinal()] > best) {
        best = weights[mode.ordinal()];
        modes[index] = mode;
      }
    }
  }

  private void name(SwitchingFilter run, int index) {
    double count = recent.counts[index];
    CompletenessReading reading = run.reading;
    if (reading.flag().equals(PeriodFlag.UNFINISHED) && reading.ofFinal(index) < FLAGGED_SHARE) {
      recent.flag(index, PeriodFlag.UNFINISHED);
    }
    if (count < 0) {
      recent.flag(index, PeriodFlag.NEGATIVE);
    }
    if (Double.isNaN(count)) {
      return;
    }
    boolean afterStop = index > 0 && modes[index - 1] == ReportingMode.STOPPED;
    boolean high = count > due[index] * reading.shares()[index];
    if (posterior.observation.daysOff.isHoliday(index) && modes[index] != ReportingMode.STOPPED) {
      recent.flag(index, PeriodFlag.HOLIDAY);
    }
    switch (modes[index]) {
      case STOPPED -> recent.flag(index, count > 0 ? PeriodFlag.TRICKLE : PeriodFlag.UNREPORTED);
      case CATCHING_UP, RELEASING ->
          recent.flag(index, afterStop ? PeriodFlag.CATCH_UP : PeriodFlag.REBOUND);
      case HOLDING -> recent.flag(index, fall(index));
      case OUTLIER -> recent.flag(index, high ? PeriodFlag.BACKLOG : fall(index));
      case ORDINARY -> {
        if (!high && index == modes.length - 1 && unusual[index] > DOUBTED_FALL) {
          recent.note(index, fall(index));
        }
        boolean rose =
            count > posterior.period(run, index).predicted() * posterior.observation.factors[index];
        if (rose
            && posterior.probability(run, index, one -> one.regime() == Regime.SHIFTING)
                > DOUBTED_RISE) {
          recent.note(index, PeriodFlag.STEEP_RISE);
        }
      }
    }
  }

  /** A fall is a dip once counts have come back. */
  private String fall(int index) {
    if (index == posterior.model.first()) {
      return PeriodFlag.BEFORE_START;
    }
    if (posterior.observation.daysOff.isOff(index)) {
      return PeriodFlag.HOLIDAY;
    }
    for (int later = index + 1; later < modes.length; later++) {
      if (modes[later] != ReportingMode.HOLDING && modes[later] != ReportingMode.STOPPED) {
        return PeriodFlag.DIP;
      }
    }
    return PeriodFlag.SUDDEN_DROP;
  }
}
