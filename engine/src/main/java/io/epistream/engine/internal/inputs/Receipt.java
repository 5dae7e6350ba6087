package io.epistream.engine.internal.inputs;

/**
 * Where a notification lies in its topic, and when the service took it.
 *
 * @param atMillis by the wall clock; it decides when a location expires, and no result
 */
public record Receipt(int partition, long offset, long atMillis) {
  /** For a row of a file, and for state that the first release stored. */
  public static final Receipt NONE = new Receipt(-1, -1, -1);

  public boolean isLogged() {
    return offset >= 0;
  }
}
