package io.epistream.models.internal.estimation;

import io.epistream.models.internal.estimation.SusceptibleDepletion.Checkpoint;
import io.epistream.models.internal.observation.ReportingTriangle;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stores the {@link EstimatorState} of each strain of a location. It writes the newest layout and
 * reads every layout there has been; one that it has no reader for is an error, never a fresh
 * start.
 *
 * <pre>
 * 0: the version byte alone
 * 1: settings fingerprint, number of strains, then for each its name, triangle and checkpoint
 * 2: the triangle also has its restatements, its start and the reported shares, and the checkpoint
 *    its cumulative cases
 * </pre>
 */
final class EstimatorStateCodec {
  /** To raise it, add a case to {@link #read} and keep the older ones. */
  static final int VERSION = 2;

  /** Mix the bits of the fingerprint. They are part of the layout, since it is stored. */
  private static final int HASH_ROTATION = 23;

  private static final long HASH_MULTIPLIER = 0x9e3779b97f4a7c15L;

  private final long fingerprint;

  EstimatorStateCodec(EstimatorSettings settings) {
    fingerprint = fingerprint(settings);
  }

  /** Returns the state by strain. Compartments of other settings are left out, to be rebuilt. */
  Map<String, EstimatorState> read(byte @Nullable [] bytes) {
    if (bytes == null) {
      return Map.of();
    }
    StateReader in = new StateReader(bytes, VERSION);
    return switch (in.version()) {
      case 0 -> readVersion0(bytes);
      case 1, 2 -> readStrains(in);
      default ->
          throw new IllegalStateException(
              "the estimator has no reader for version " + in.version() + " of its stored state");
    };
  }

  byte[] write(Map<String, EstimatorState> byStrain) {
    StateWriter out = new StateWriter(VERSION).putLong(fingerprint).putInt(byStrain.size());
    byStrain.forEach(
        (strain, state) -> {
          state.triangle().write(out.putString(strain));
          Checkpoint checkpoint = state.checkpoint();
          out.putBoolean(checkpoint != null);
          if (checkpoint != null) {
            out.putInt(checkpoint.origin()).putInt(checkpoint.period());
            out.putDouble(checkpoint.cases()).putDoubles(checkpoint.state());
          }
        });
    return out.toBytes();
  }

  private static Map<String, EstimatorState> readVersion0(byte[] bytes) {
    if (bytes.length > 1) {
      throw new IllegalStateException(
          "the estimator's stored state is damaged: version 0 has no content, but %d bytes follow"
              .formatted(bytes.length - 1));
    }
    return Map.of();
  }

  private Map<String, EstimatorState> readStrains(StateReader in) {
    boolean sameSettings = in.getLong() == fingerprint;
    Map<String, EstimatorState> byStrain = new LinkedHashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      String strain = in.getString();
      ReportingTriangle triangle = ReportingTriangle.read(in);
      byStrain.put(
          strain,
          new EstimatorState(triangle, in.getBoolean() ? readCheckpoint(in, sameSettings) : null));
    }
    return byStrain;
  }

  private static Checkpoint readCheckpoint(StateReader in, boolean sameSettings) {
    int origin = in.getInt();
    int period = in.getInt();
    double cases = in.version() == 1 ? Double.NaN : in.getDouble();
    double[] state = in.getDoubles();
    return new Checkpoint(origin, period, cases, sameSettings ? state : new double[0]);
  }

  /** Identifies the settings that the compartments depend on, alike on every JVM. */
  private static long fingerprint(EstimatorSettings settings) {
    double[] values = {
      settings.naturalHistory().model().hashCode(),
      settings.naturalHistory().generationMean(),
      settings.community().population(),
      settings.community().reportingFraction(),
      settings.community().turnover(),
      settings.community().waning()
    };
    long hash = 0;
    for (double value : values) {
      hash =
          Long.rotateLeft(hash, HASH_ROTATION) * HASH_MULTIPLIER + Double.doubleToLongBits(value);
    }
    // A share of 0 leaves the fingerprint that the release stored.
    return hash + Double.doubleToLongBits(settings.community().immuneShare());
  }
}
