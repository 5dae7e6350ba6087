package io.epistream.engine.internal.clock;

import java.util.concurrent.TimeUnit;

/** Notices when the wall clock is set back, by comparing it with a steady one. For one thread. */
public final class ClockSetbacks {
  /** A smaller step cannot be told from a pause between the readings of the two clocks. */
  private static final long LEAST_MILLIS = 1000;

  private long lead = lead();
  private long total;

  /** Returns how many milliseconds it has been set back, in all, since this was made. */
  public long total() {
    long now = lead();
    total += lead - now >= LEAST_MILLIS ? lead - now : 0;
    lead = now;
    return total;
  }

  private static long lead() {
    return System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
