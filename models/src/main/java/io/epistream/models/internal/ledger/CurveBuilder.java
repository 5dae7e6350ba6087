package io.epistream.models.internal.ledger;

import io.epistream.models.internal.numerics.Vectors;
import io.epistream.models.internal.series.Ascertainment;
import io.epistream.models.internal.series.Curve;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sums a ledger's strata into curves. */
final class CurveBuilder {
  private final Map<Stratum, PeriodCounts> all;
  private final Window window;

  CurveBuilder(Map<Stratum, PeriodCounts> all, Window window) {
    this.all = all;
    this.window = window;
  }

  boolean hasCases() {
    return cases(all).findAny().isPresent();
  }

  /** Returns the curve of some strata, at least one of which holds cases. */
  Curve sum(Map<Stratum, PeriodCounts> parts) {
    int first = cases(parts).mapToInt(PeriodCounts::firstPeriod).min().orElseThrow();
    int last =
        cases(window.zeroGaps() ? all : parts)
            .mapToInt(PeriodCounts::lastPeriod)
            .max()
            .orElseThrow();
    double[] counts = new double[last - first + 1];
    double[] imported = new double[counts.length];
    boolean anyImputed =
        parts.keySet().stream().anyMatch(stratum -> stratum.measure() == LedgerMeasure.IMPUTED);
    double[] imputed = new double[anyImputed ? counts.length : 0];
    // The first period is a gap only as the baseline of running totals, which is unknown, not zero.
    Arrays.fill(counts, 0, window.zeroGaps() ? 1 : counts.length, Double.NaN);
    parts.forEach(
        (stratum, stored) -> {
          if (stratum.measure().isCases()) {
            add(stored, counts, first);
          }
          if (stratum.measure() == LedgerMeasure.IMPORTED) {
            add(stored, imported, first);
          } else if (stratum.measure() == LedgerMeasure.IMPUTED) {
            add(stored, imputed, first);
          }
        });
    double[] shares = shared(LedgerMeasure.REPORTED_SHARE, first, last);
    Arrays.setAll(shares, i -> Double.isNaN(shares[i]) ? 1 : shares[i] / LedgerMeasure.WHOLE);
    return new Curve(
        window.cadence(),
        first,
        counts,
        imported,
        new Ascertainment(denominators(first, last), shares, imputed));
  }

  private double[] denominators(int first, int last) {
    if (!all.containsKey(Stratum.COVERED) || !all.containsKey(Stratum.DENOMINATOR)) {
      return shared(LedgerMeasure.DENOMINATOR, first, last);
    }
    int start = cases(all).mapToInt(PeriodCounts::firstPeriod).min().orElseThrow();
    int end = cases(all).mapToInt(PeriodCounts::lastPeriod).max().orElseThrow();
    double[] cases = Vectors.filled(end - start + 1, Double.NaN);
    cases(all).forEach(stored -> add(stored, cases, start));
    double[] whole =
        PartialDenominators.of(
            shared(LedgerMeasure.DENOMINATOR, start, end),
            shared(LedgerMeasure.COVERED, start, end),
            cases,
            window.cadence());
    return whole.length == 0 ? whole : Arrays.copyOfRange(whole, first - start, last - start + 1);
  }

  /** Returns a measure that all strains share; empty if it was never sent. */
  private double[] shared(LedgerMeasure measure, int first, int last) {
    PeriodCounts stored = all.get(new Stratum("", measure));
    return stored == null
        ? new double[0]
        : IntStream.rangeClosed(first, last).mapToDouble(stored::count).toArray();
  }

  private static void add(PeriodCounts stored, double[] sums, int first) {
    for (int period = stored.firstPeriod(); period <= stored.lastPeriod(); period++) {
      double count = stored.count(period);
      int i = period - first;
      if (!Double.isNaN(count)) {
        sums[i] = Double.isNaN(sums[i]) ? count : sums[i] + count;
      }
    }
  }

  private static Stream<PeriodCounts> cases(Map<Stratum, PeriodCounts> strata) {
    return strata.entrySet().stream()
        .filter(entry -> entry.getKey().measure().isCases())
        .map(Map.Entry::getValue);
  }
}
