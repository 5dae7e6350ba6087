package io.epistream.models.internal.series;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A curve with what the estimator has learnt about it; what forecasts start from.
 *
 * @param nowcast the final counts expected for the last periods, oldest first, ending at the
 *     curve's last period; earlier periods are taken as complete. May be empty.
 * @param flags periods whose count is not taken at face value, in order of period
 * @param expected the transmission model's one-step predictions of the last periods, ending at the
 *     curve's last period; NaN where it made none. May be empty.
 * @param projection the model's expected counts for the periods after the curve, up to the
 *     cadence's horizon; empty without an estimate
 * @param cleaned the last periods as the estimator reads them
 */
public record CorrectedCurve(
    Curve curve,
    List<Interval> nowcast,
    List<PeriodFlag> flags,
    double[] expected,
    double[] projection,
    CleanedCurve cleaned) {
  /** The days, and the weeks, that count as recent when flags are summed up. */
  private static final int RECENT_DAYS = 14;

  private static final int RECENT_WEEKS = 3;

  /**
   * An accident of reporting leaves a daily series in doubt for this many days, its own included.
   */
  private static final int DOUBTED_DAYS = 3;

  /** Makes a curve that the estimator has yet to read. */
  public CorrectedCurve(
      Curve curve,
      List<Interval> nowcast,
      List<PeriodFlag> flags,
      double[] expected,
      double[] projection) {
    this(curve, nowcast, flags, expected, projection, CleanedCurve.NONE);
  }

  /** A doubtful period and why, in one word such as {@code backlog}. */
  public record PeriodFlag(int period, String reason) {
    /** A zero that is far likelier a report not made than a day without cases. */
    public static final String UNREPORTED = "unreported";

    /** The few cases that come between a feed's batches, which count with the next batch. */
    public static final String TRICKLE = "trickle";

    /** A count that includes the cases of the unreported periods before it. */
    public static final String CATCH_UP = "catch_up";

    /** A lone count many times the norm. */
    public static final String BACKLOG = "backlog";

    /** A period whose corrections outweigh its cases. */
    public static final String NEGATIVE = "negative";

    /** A running total that jumped and came back. */
    public static final String GLITCH = "glitch";

    /** A period at the start of the data, of whose reports only a part was seen. */
    public static final String BEFORE_START = "before_start";

    /** One of the last periods of an export, whose reports had not all come. */
    public static final String UNFINISHED = "unfinished";

    /** A holiday of the settings. */
    public static final String HOLIDAY = "holiday";

    /** A short fall after which counts came back, as on a holiday. */
    public static final String DIP = "dip";

    /** A sudden fall that is still going on, and may prove a dip. */
    public static final String SUDDEN_DROP = "sudden_drop";

    /** A count that may repay a holiday or a dip. */
    public static final String REBOUND = "rebound";

    /** An incomplete period while reports come sooner or later than they used to. */
    public static final String DELAY_CHANGE = "delay_change";

    /** The period in which a report restated the past. */
    public static final String RESTATED = "restated";

    /** A sum some of whose parts have not reported. */
    public static final String PARTS_MISSING = "parts_missing";

    /** A period in which many cases had no date of their own. */
    public static final String IMPUTED_DATES = "imputed_dates";

    /** A strain's count while the share of cases that is typed changes. */
    public static final String TYPED_SHARE = "typed_share";

    /** A count whose tests, visits or reporting sites have changed. */
    public static final String DENOMINATOR = "denominator";

    /** A rise that may well be more cases found, and not more infected. */
    public static final String STEEP_RISE = "steep_rise";

    /** The accidents that can make a series seem to turn, and that the next reports clear up. */
    private static final Set<String> DOUBTFUL =
        Set.of(
            BACKLOG,
            NEGATIVE,
            GLITCH,
            UNFINISHED,
            HOLIDAY,
            DIP,
            SUDDEN_DROP,
            REBOUND,
            DELAY_CHANGE,
            PARTS_MISSING);

    private static final Set<String> MILD =
        Set.of(
            SUDDEN_DROP,
            DELAY_CHANGE,
            RESTATED,
            IMPUTED_DATES,
            TYPED_SHARE,
            DENOMINATOR,
            STEEP_RISE);

    /** Whether the count is still taken for the cases found in its own period. */
    public boolean isMild() {
      return MILD.contains(reason);
    }
  }

  /** Takes a curve as complete. */
  public static CorrectedCurve asReported(Curve curve) {
    return new CorrectedCurve(curve, List.of(), List.of(), new double[0], new double[0]);
  }

  /** Returns the distinct reasons of the last 14 days' or 3 weeks' flags, latest first. */
  public List<String> recentFlags() {
    int since = curve.lastPeriod() - (curve.cadence().isWeekly() ? RECENT_WEEKS : RECENT_DAYS);
    Set<String> reasons = new LinkedHashSet<>();
    for (int i = flags.size() - 1; i >= 0 && flags.get(i).period() > since; i--) {
      reasons.add(flags.get(i).reason());
    }
    return List.copyOf(reasons);
  }

  /** Returns the reason of the flag, if any, that puts the latest counts in doubt. */
  public Optional<String> doubt() {
    int since = curve.lastPeriod() - (curve.cadence().isWeekly() ? 1 : DOUBTED_DAYS);
    for (int i = flags.size() - 1; i >= 0 && flags.get(i).period() > since; i--) {
      PeriodFlag flag = flags.get(i);
      boolean awaited =
          flag.period() == curve.lastPeriod()
              && (flag.reason().equals(PeriodFlag.UNREPORTED)
                  || flag.reason().equals(PeriodFlag.TRICKLE));
      if (awaited || PeriodFlag.DOUBTFUL.contains(flag.reason())) {
        return Optional.of(flag.reason());
      }
    }
    return Optional.empty();
  }

  /** Returns the counts with the nowcast's medians in place of the last ones. */
  public double[] bestCounts() {
    double[] counts = curve.counts().clone();
    int first = counts.length - nowcast.size();
    for (int i = 0; i < nowcast.size(); i++) {
      counts[first + i] = nowcast.get(i).median();
    }
    return counts;
  }
}
