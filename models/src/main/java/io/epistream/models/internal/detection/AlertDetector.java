package io.epistream.models.internal.detection;

import io.epistream.models.internal.detection.AlertCondition.Aberration;
import io.epistream.models.internal.detection.AlertCondition.Incidence;
import io.epistream.models.internal.detection.AlertCondition.NewCases;
import io.epistream.models.internal.detection.AlertCondition.ReproductionNumber;
import io.epistream.models.internal.detection.AlertCondition.Stale;
import io.epistream.models.internal.detection.AlertState.ActiveAlert;
import io.epistream.models.internal.detection.AlertState.RuleKey;
import io.epistream.models.internal.detection.Evaluation.ConditionStatus;
import io.epistream.models.internal.estimation.SeriesEstimate;
import io.epistream.models.internal.series.Report;
import io.epistream.models.internal.series.SeriesReport;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Applies rules to the series of one disease and location. An open day can fire an alert, but only
 * a day that is over can resolve one. Every method is a pure function.
 */
public final class AlertDetector {
  /** A growth alert that returns within this many days of its end would be flapping. */
  private static final int HOLD_OFF_DAYS = 14;

  private final List<AlertRule> rules;
  private final double population;
  private final SilenceCheck silence;

  /** The state to store, after open days too, and the alerts that changed. */
  public record Detection(byte[] state, List<AlertChange> changes) {}

  /**
   * Makes the detector of one place.
   *
   * @param population NaN if unknown
   * @param zeroGaps whether a period without events had no cases
   */
  public AlertDetector(List<AlertRule> rules, double population, boolean zeroGaps) {
    this.rules = List.copyOf(rules);
    this.population = population;
    silence = new SilenceCheck(this.rules, zeroGaps);
  }

  /** Judges a report day, given one estimate for each series of the report. */
  public Detection update(byte @Nullable [] stored, Report report, List<SeriesEstimate> estimates) {
    AlertState state = AlertState.read(stored);
    var transitions = new AlertTransitions(state);
    LocalDate day = report.asOf();
    silence.apply(state, transitions, day.minusDays(1));
    boolean alreadyHeard = day.equals(state.lastReported);
    state.lastReported = day;
    if (!report.provisional()) {
      close(transitions, state, key -> !hasRule(key), day, "rule_removed");
    }
    for (int i = 0; i < estimates.size(); i++) {
      SeriesReport series = report.series().get(i);
      for (AlertRule rule : rules) {
        if (alreadyHeard && wentSilentAfter(day, rule, state)) {
          continue;
        }
        var key = new RuleKey(series.strain(), rule.name());
        Evaluation evaluation =
            rule.condition() instanceof NewCases cases
                ? count(cases, key, state, series, report)
                : read(rule.condition(), series, estimates.get(i), justEnded(key, state, day));
        if (report.provisional()) {
          transitions.judgeOpen(rule, key, evaluation, day);
        } else {
          transitions.judgeClosed(rule, key, evaluation, day);
        }
      }
    }
    return transitions.finish();
  }

  /** Returns the day on which an alert next changes if nothing more is reported, if any will. */
  public @Nullable LocalDate staleOn(byte @Nullable [] stored) {
    List<SilenceCheck.DueChange> pending = silence.pending(AlertState.read(stored));
    return pending.isEmpty() ? null : pending.get(0).day();
  }

  /** Makes the changes that silence up to the end of a day brings. */
  public Detection silence(byte[] stored, LocalDate day) {
    AlertState state = AlertState.read(stored);
    var transitions = new AlertTransitions(state);
    silence.apply(state, transitions, day);
    return transitions.finish();
  }

  /** Closes the alerts of rules that this detector does not have. */
  public Detection dropRemovedRules(byte @Nullable [] stored, LocalDate day) {
    AlertState state = AlertState.read(stored);
    var transitions = new AlertTransitions(state);
    close(transitions, state, key -> !hasRule(key), day, "rule_removed");
    return transitions.finish();
  }

  /** Closes the alerts of series that are no longer followed, for a reason such as "forgotten". */
  public Detection retire(
      byte @Nullable [] stored, Set<String> strains, LocalDate day, String reason) {
    AlertState state = AlertState.read(stored);
    var transitions = new AlertTransitions(state);
    close(transitions, state, key -> strains.contains(key.strain()), day, reason);
    return transitions.finish();
  }

  /**
   * A day that was held open through a silence is no sign, when it closes, that the silence is
   * over.
   */
  private static boolean wentSilentAfter(LocalDate day, AlertRule rule, AlertState state) {
    ActiveAlert alert = state.active.get(new RuleKey("", rule.name()));
    return rule.condition() instanceof Stale && alert != null && alert.since().isAfter(day);
  }

  private static boolean justEnded(RuleKey key, AlertState state, LocalDate day) {
    LocalDate ended = state.endedOn.get(key);
    return ended != null && !day.isAfter(ended.plusDays(HOLD_OFF_DAYS));
  }

  /** An open day's cases are counted again at its close, so only then are they stored. */
  private static Evaluation count(
      NewCases condition, RuleKey key, AlertState state, SeriesReport series, Report report) {
    ReportedCases cases = ReportedCases.NONE;
    if (condition.strains() || series.strain().isEmpty()) {
      cases = state.reported.getOrDefault(key, cases).after(condition, series, report.asOf());
      if (!report.provisional()) {
        state.reported.put(key, cases);
      }
    }
    return cases.evaluate(condition, report.asOf());
  }

  private Evaluation read(
      AlertCondition condition, SeriesReport series, SeriesEstimate estimate, boolean justEnded) {
    if (condition instanceof Stale stale) {
      return new Evaluation(ConditionStatus.CLEARED, stale.days(), () -> Evidence.of("reporting"));
    }
    if (series.revisions().isEmpty()) {
      return Evaluation.unknown(Double.NaN, "no_change");
    }
    if (condition instanceof ReproductionNumber reproduction) {
      return ReproductionCheck.read(reproduction, estimate, justEnded);
    }
    return condition instanceof Incidence incidence
        ? CountCheck.read(incidence, estimate.curve(), population)
        : CountCheck.read((Aberration) condition, estimate.curve(), series.revisions());
  }

  private static void close(
      AlertTransitions transitions,
      AlertState state,
      Predicate<RuleKey> ended,
      LocalDate day,
      String reason) {
    Evaluation closed = Evaluation.unknown(Double.NaN, reason);
    new LinkedHashMap<>(state.active)
        .forEach(
            (key, alert) -> {
              if (ended.test(key)) {
                transitions.resolve(null, key, alert, day, closed);
              }
            });
    state.forget(ended);
  }

  private boolean hasRule(RuleKey key) {
    return rules.stream().anyMatch(rule -> rule.name().equals(key.rule()));
  }
}
