package io.epistream.models.internal.forecasting;

import io.epistream.models.internal.estimation.CurveReading;
import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.CorrectedCurve;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts one series with an ensemble that learns from its own errors. A result depends only on
 * the arguments, so one instance serves any number of series and threads.
 */
public final class Forecaster {
  /** The members' names. */
  public static final List<String> MEMBERS =
      Arrays.stream(EnsembleMember.values()).map(model -> model.label).toList();

  /** Origins of the hindcast: about one half-life of the scores that it starts. */
  private static final int HINDCAST_DAYS = 35;

  private static final int HINDCAST_WEEKS = 20;

  /** The periods that a hindcast's first origin must have behind it. */
  private static final int SHORTEST_HINDCAST = 7;

  private final List<EnsembleMember> models;
  private final TrainedModel trained;

  /**
   * One day's result.
   *
   * @param state what to pass on the series' next day; a provisional day leaves it as it was
   * @param forecasts the ensemble, then each member that took part; empty if no count is known
   */
  public record ForecastSet(byte[] state, List<QuantileForecast> forecasts) {}

  /** Makes an ensemble of some of the {@link #MEMBERS}. */
  public Forecaster(Collection<String> members) {
    this(members, TrainedModel.BUILT_IN);
  }

  /** Makes one whose trained member uses the given model. */
  public Forecaster(Collection<String> members, TrainedModel trained) {
    this.trained = trained;
    List<String> unknown = members.stream().filter(name -> !MEMBERS.contains(name)).toList();
    if (members.isEmpty() || !unknown.isEmpty()) {
      String fault = unknown.isEmpty() ? "needs a member" : "there is no member " + unknown.get(0);
      throw new IllegalArgumentException(fault + "; the members are " + String.join(", ", MEMBERS));
    }
    models =
        Arrays.stream(EnsembleMember.values())
            .filter(model -> members.contains(model.label))
            .toList();
  }

  /**
   * Forecasts the periods after a curve's last.
   *
   * @param state that of the series' last closed day; null on its first
   * @param provisional whether the day is still open, in which case nothing is fitted or learnt
   */
  public ForecastSet forecast(
      byte @Nullable [] state,
      CorrectedCurve curve,
      LocalDate asOf,
      boolean provisional,
      long seed) {
    byte[] before = state == null ? ForecasterState.initial().toBytes() : state;
    TrainingSeries training = TrainingSeries.of(curve, asOf, trained, seed, 0);
    if (Vectors.lastKnown(training.reported) < 0) {
      return new ForecastSet(before, List.of());
    }
    ForecasterState current = ForecasterState.read(before);
    MemberParameters parameters = current.parameters();
    ForecastSkill skill = current.skill();
    if (training.lastPeriod - skill.origin() > training.horizon()) {
      hindcast(skill, CurveReading.of(curve, asOf), training);
    }
    skill.settle(training);
    MemberParameters.Work work =
        provisional ? MemberParameters.Work.KEEP : parameters.schedule(training);
    var ensemble =
        new Ensemble(training, skill, models, model -> parameters.predict(model, training, work));
    List<QuantileForecast> forecasts = ensemble.forecasts();
    ensemble.register();
    return new ForecastSet(provisional ? before : current.toBytes(), forecasts);
  }

  /**
   * A past that arrives in one report brings no errors to learn from. So the members that need no
   * fit forecast from its recent past, each time with only the periods up to that origin.
   */
  private void hindcast(ForecastSkill skill, CorrectedCurve curve, TrainingSeries now) {
    // The baseline weighs too little to be worth its sorting.
    List<EnsembleMember> unfitted =
        models.stream()
            .filter(model -> !model.isFitted() && model != EnsembleMember.BASELINE)
            .toList();
    int span = now.cadence.isWeekly() ? HINDCAST_WEEKS : HINDCAST_DAYS;
    int longest =
        Math.min(now.lastPeriod - skill.origin() - 1, curve.curve().size() - SHORTEST_HINDCAST);
    for (int withheld = Math.min(span, longest); withheld > 0; withheld--) {
      TrainingSeries past = TrainingSeries.of(curve, LocalDate.MAX, trained, now.seed, withheld);
      if (Vectors.lastKnown(past.reported) >= 0) {
        skill.settle(past);
        new Ensemble(past, skill, unfitted, model -> model.member.predict(past, new double[0]))
            .register();
      }
    }
  }
}
