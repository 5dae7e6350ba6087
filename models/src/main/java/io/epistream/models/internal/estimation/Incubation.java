package io.epistream.models.internal.estimation;

/** The days from a case's infection to the date that it bears. */
public record Incubation(double mean, double sd) {
  /** Leaves the cases' own dates as they are. */
  public static final Incubation NONE = new Incubation(0, 0);

  public Incubation {
    if (!(mean >= 0 && sd >= 0 && Double.isFinite(mean + sd))) {
      throw new IllegalArgumentException("an incubation's mean and sd cannot be negative");
    }
  }

  public boolean isSet() {
    return mean > 0;
  }
}
