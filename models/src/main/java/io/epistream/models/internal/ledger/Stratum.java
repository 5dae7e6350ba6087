package io.epistream.models.internal.ledger;

import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.util.Collection;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;

/** One measure of one strain: what a total replaces a period of. */
record Stratum(String strain, LedgerMeasure measure) implements Comparable<Stratum> {
  private static final Comparator<Stratum> ORDER =
      Comparator.comparing(Stratum::strain).thenComparing(Stratum::measure);

  static final Stratum DENOMINATOR = new Stratum("", LedgerMeasure.DENOMINATOR);
  static final Stratum COVERED = new Stratum("", LedgerMeasure.COVERED);

  static Stratum read(StateReader in) {
    return new Stratum(in.getString(), LedgerMeasure.ofCode(in.getInt()));
  }

  /** Returns the names of the typed ones. */
  static Set<String> strains(Collection<Stratum> strata) {
    Set<String> names = new TreeSet<>();
    strata.forEach(stratum -> names.add(stratum.strain()));
    names.remove("");
    return names;
  }

  void write(StateWriter out) {
    out.putString(strain).putInt(measure.code());
  }

  @Override
  public int compareTo(Stratum other) {
    return ORDER.compare(this, other);
  }
}
