package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.Revision;
import io.epistream.models.internal.series.SeriesReport;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets how complete a series' recent counts are, from its triangle and the day of its report. */
final class LateReports {
  /** The variance of the log of the share of a week that some of its days make. */
  private static final double PART_WEEK_VARIANCE = 0.5;

  /** A series that starts with this many cases in a period is half as likely to be new. */
  private static final double OUTBREAK_CASES = 10;

  private final RecentCounts recent;
  private final ReportingTriangle triangle;
  private final @Nullable ReportingDelay given;
  private final @Nullable Development table;
  private final @Nullable DelayPrior prior;
  private final @Nullable DelayModel delays;
  private final long today;
  private final int maxDelay;

  LateReports(
      ObservationModel model,
      SeriesReport series,
      Report report,
      ReportingTriangle triangle,
      int maxDelay,
      @Nullable ReportingDelay given) {
    recent = model.recent;
    this.triangle = triangle;
    this.given = given;
    this.maxDelay = maxDelay;
    today = report.asOf().toEpochDay();
    boolean arriving = report.phase() == Report.Phase.ARRIVING;
    double[] arrived = new double[recent.size];
    for (Revision revision : arriving ? series.revisions() : List.<Revision>of()) {
      if (revision.period() >= recent.firstPeriod) {
        arrived[revision.period() - recent.firstPeriod] = revision.change();
      }
    }
    int last = recent.size - 1;
    recent.lastIsLowerBound = arriving && !(recent.counts[last] > arrived[last]);
    boolean revised = triangle.diagonals().stream().anyMatch(one -> !one.cells().isEmpty());
    table = revised && maxDelay > 0 ? unfold(model, arrived, arriving ? today - 1 : today) : null;
    if (table != null && model.hasDelays) {
      int days = recent.cadence.days();
      prior = new DelayPrior(table, days, given, outbreakChance(model), model.priors);
      var chain = new ModeChain(recent.cadence, model.daysOff::isOff, 1, model.priors);
      delays = new DelayModel(table, prior, chain, days == 1, model.priors);
      delays.complete(recent);
      if (arriving) {
        allowForArrivals(delays, arrived);
      }
    } else {
      prior = null;
      delays = null;
      fillEvenly();
    }
  }

  /** Returns the other readings, once the usual one is final. */
  List<CompletenessReading> otherReadings() {
    List<CompletenessReading> readings = new ArrayList<>();
    if (table != null) {
      readings.addAll(
          OtherReadings.restatedPastAlone(recent, table, delays == null ? null : delays.reported));
    }
    if (table != null && prior != null) {
      readings.addAll(OtherReadings.backlogAtStart(recent, table, prior, today));
    }
    if (delays == null && maxDelay > 0 && !recent.lastIsLowerBound) {
      // A first report of a few periods is the start of a feed, and no export.
      boolean loaded = triangle.endsWithLoad() && recent.size > recent.cadence.periodsPerWeek() + 1;
      readings.addAll(OtherReadings.unfinished(recent, given, today, loaded));
    }
    return readings;
  }

  /** Unfolds the triangle as it stood at the end of the last whole day. */
  private Development unfold(ObservationModel model, double[] arrived, long day) {
    double[] standing = new double[recent.size];
    for (int i = 0; i < standing.length; i++) {
      double count = Double.isNaN(recent.counts[i]) ? 0 : recent.counts[i] - arrived[i];
      standing[i] =
          triangle.start().cuts(recent.firstDay(i))
              ? Double.NaN
              : count / ReportingTriangle.share(model.sound, recent.firstPeriod + i);
    }
    ReportingTriangle learnt =
        given != null && model.hasDelays ? triangle.sinceFirstDelay() : triangle;
    return new Development(recent, learnt.diagonals(), standing, day, maxDelay);
  }

  private double outbreakChance(ObservationModel model) {
    double first = Vectors.mean(recent.counts, 0, recent.cadence.periodsPerWeek());
    double odds =
        recent.size < model.sound.size() || !(first >= 0)
            ? 0
            : model.priors.get(FittedPrior.OUTBREAK_SHARE)
                / (1 + first / recent.cadence.days() / OUTBREAK_CASES);
    return odds / (1 + odds);
  }

  /** While a day is arriving, last night's count stands until today's has overtaken it. */
  private void allowForArrivals(DelayModel model, double[] arrived) {
    CompletenessReading completeness = recent.completeness;
    for (int i = 0; i < recent.size; i++) {
      double added = model.nextShare(i) / recent.cadence.days();
      double lastNight = recent.counts[i] - arrived[i];
      double share = recent.share(i);
      if (lastNight > 0 && lastNight / share > recent.counts[i] / (share + added)) {
        recent.counts[i] = lastNight;
      } else {
        completeness.shares()[i] += added;
        completeness.toCome()[i] = Math.max(0, completeness.toCome()[i] - added);
      }
    }
  }

  /** With nothing to learn from, an unfinished week fills evenly. */
  private void fillEvenly() {
    int days = recent.cadence.days();
    for (int i = recent.size - 1; i >= 0 && recent.firstDay(i) + days - 1 > today; i--) {
      double share = Math.max(1, today - recent.firstDay(i) + 1) / (double) days;
      recent.completeness.lower(i, share, PART_WEEK_VARIANCE * (1 - share) * (1 - share));
    }
  }
}
