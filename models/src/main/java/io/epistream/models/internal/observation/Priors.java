package io.epistream.models.internal.observation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Properties;

/** A value for each {@link FittedPrior}. Immutable. */
@SuppressWarnings("EnumOrdinal") // Indexes arrays in the inner loop; no ordinal is stored.
public final class Priors {
  /** The fitted values that ship in the jar. */
  public static final Priors FITTED = load();

  private final double[] values;

  private Priors(double[] values) {
    this.values = values;
  }

  public double get(FittedPrior prior) {
    return values[prior.ordinal()];
  }

  /** Returns the square of a value: the variance, of a standard deviation. */
  public double squared(FittedPrior prior) {
    return get(prior) * get(prior);
  }

  public Priors with(FittedPrior prior, double value) {
    double[] changed = values.clone();
    changed[prior.ordinal()] = value;
    return new Priors(changed);
  }

  private static Priors load() {
    try (InputStream in = Priors.class.getResourceAsStream("priors.properties")) {
      var file = new Properties();
      file.load(Objects.requireNonNull(in, "the jar holds no priors"));
      return new Priors(
          Arrays.stream(FittedPrior.values())
              .map(prior -> Objects.requireNonNull(file.getProperty(prior.name()), prior.name()))
              .mapToDouble(Double::parseDouble)
              .toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
