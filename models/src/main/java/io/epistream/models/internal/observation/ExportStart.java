package io.epistream.models.internal.observation;

import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.Revision;
import io.epistream.models.internal.series.SeriesReport;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.time.LocalDate;

/**
 * Whether a series' data are cut at their start, as an export by year of notification is.
 *
 * <p>A first report that holds the past has far more cases of earlier periods than the next reports
 * add to them. One that holds a single day's notifications has about as many. The periods before it
 * then show only their latest reports, which rise like an epidemic.
 *
 * @param day the first report day with a case, as an epoch day
 * @param earlierCases that report's cases in the periods that began before it
 * @param reportsLeft how many more reports are to be compared with it; -1 before it
 */
public record ExportStart(long day, long earlierCases, int reportsLeft, boolean isCut) {
  /** Of a series whose first reports were not recorded. */
  static final ExportStart UNKNOWN = new ExportStart(0, 0, 0, false);

  /** A working week of reports, since any one may be small. */
  private static final int REPORTS_COMPARED = 5;

  /** A whole past is five times a day's reports even while cases grow by a quarter a day. */
  private static final int LEAST_HISTORY_RATIO = 3;

  /** A report with this many times the first one's earlier cases, and its own, loads the past. */
  private static final int LEAST_LATER_HISTORY_RATIO = 10;

  /** Of a series that has reported only zeros. */
  static final ExportStart AWAITED = new ExportStart(0, 0, -1, false);

  private static ExportStart of(SeriesReport first, long day) {
    if (first.revisions().stream().allMatch(revision -> revision.change() == 0)) {
      return AWAITED;
    }
    return new ExportStart(day, Math.round(earlier(first, day)), REPORTS_COMPARED, false);
  }

  ExportStart plus(SeriesReport series, long today) {
    if (reportsLeft <= 0) {
      return reportsLeft < 0 ? of(series, today) : this;
    }
    double late = earlier(series, day);
    double all = series.reports().stream().mapToDouble(Revision::change).sum();
    boolean cut = late > 0 && earlierCases <= Math.max(LEAST_HISTORY_RATIO * late, all);
    boolean pastLoadedLater = late > LEAST_LATER_HISTORY_RATIO * (earlierCases + all - late + 1);
    return new ExportStart(day, earlierCases, cut ? 0 : reportsLeft - 1, cut && !pastLoadedLater);
  }

  /** Whether a period, by its first day, lacks the reports that came before the data begin. */
  public boolean cuts(long firstDay) {
    return isCut && firstDay < day;
  }

  private static double earlier(SeriesReport series, long day) {
    Cadence cadence = series.curve().cadence();
    int last = cadence.periodOf(LocalDate.ofEpochDay(day - 1));
    double cases = 0;
    for (Revision revision : series.reports()) {
      cases += revision.period() <= last ? revision.change() : 0;
    }
    return cases;
  }

  static ExportStart read(StateReader in) {
    return new ExportStart(in.getLong(), in.getLong(), in.getInt(), in.getBoolean());
  }

  void write(StateWriter out) {
    out.putLong(day).putLong(earlierCases).putInt(reportsLeft).putBoolean(isCut);
  }
}
