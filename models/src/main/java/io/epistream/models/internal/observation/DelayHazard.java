package io.epistream.models.internal.observation;

import io.epistream.models.internal.numerics.Vectors;
import java.util.stream.IntStream;

/**
 * The form of a reporting delay: a hazard in reverse time (Lagakos, Barraj and De Gruttola, 1988),
 * which a triangle shows without bias although its recent rows are cut short.
 *
 * <pre>
 * γ(a) = log F(a) − log F(a − 1),   θ(k) = log Σ γ(a) over the ages a of band k
 * </pre>
 *
 * F(a) is the share reported by age a, in periods. Bands widen with age.
 */
final class DelayHazard {
  /** Each band ends at about this multiple of the age at which the one before it does. */
  private static final double BAND_GROWTH = 1.55;

  /** A hazard this small reports nothing; one this large leaves nothing at the age before it. */
  static final double LEAST = -12;

  static final double MOST = 2.5;

  /** Bounds on how strongly a band answers a change in the delay's length. */
  private static final double LEAST_ELASTICITY = 0.1;

  private static final double MOST_ELASTICITY = 5;

  /** Band k holds the ages above ends[k], up to ends[k + 1]. */
  final int[] ends;

  final int bands;

  /** By age. */
  final int[] bandOf;

  private final double[] logWidths;
  private final double[] logMiddles;

  DelayHazard(int oldest) {
    ends =
        IntStream.concat(
                IntStream.iterate(
                    0, age -> age < oldest, age -> Math.max(age + 1, (int) (age * BAND_GROWTH))),
                IntStream.of(oldest))
            .toArray();
    bands = ends.length - 1;
    bandOf = new int[oldest + 1];
    logWidths = new double[bands];
    logMiddles = new double[bands];
    for (int band = 0; band < bands; band++) {
      for (int age = ends[band] + 1; age <= ends[band + 1]; age++) {
        bandOf[age] = band;
      }
      logWidths[band] = Math.log(Math.log((ends[band + 1] + 1.0) / (ends[band] + 1)));
      logMiddles[band] = Math.log((ends[band + 1] + 1.0) * (ends[band] + 1)) / 2;
    }
  }

  /** Returns by age the share of its band's hazard, which falls as the neighbouring bands' do. */
  double[] sharesWithinBands(double[] theta) {
    double[] shares = new double[bandOf.length];
    double[] elasticities = elasticities(theta);
    for (int band = 0; band < bands; band++) {
      for (int age = ends[band] + 1; age <= ends[band + 1]; age++) {
        shares[age] = Math.pow(age + 0.5, -1 - elasticities[band]);
      }
      double sum = Vectors.sum(shares, ends[band] + 1, ends[band + 1] + 1);
      for (int age = ends[band] + 1; age <= ends[band + 1]; age++) {
        shares[age] /= sum;
      }
    }
    return shares;
  }

  /** Returns the change of each θ when the whole delay is stretched, per unit of its log. */
  double[] elasticities(double[] theta) {
    double[] elasticities = new double[bands];
    double least = LEAST_ELASTICITY;
    for (int band = 0; band < bands; band++) {
      int before = Math.max(0, band - 1);
      int after = Math.min(bands - 1, band + 1);
      double fall = theta[before] - logWidths[before] - theta[after] + logWidths[after];
      double slope = after > before ? fall / (logMiddles[after] - logMiddles[before]) : 1;
      // In an exponential tail it is about minus the log of the hazard, and it is never far more.
      double most = Math.min(MOST_ELASTICITY, 0.5 + Math.max(0, -theta[band]));
      least = Math.max(least, Math.min(slope, most));
      elasticities[band] = least;
    }
    return elasticities;
  }
}
