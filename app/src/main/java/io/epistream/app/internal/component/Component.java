package io.epistream.app.internal.component;

import java.util.Optional;

/**
 * One running piece of the service. Components are closed in the reverse of their starting order.
 */
public interface Component extends AutoCloseable {
  String name();

  /** Returns why this component cannot do its work just now. */
  default Optional<String> unready() {
    return Optional.empty();
  }

  /** Returns what is wrong in another instance that this one's pages depend on. */
  default Optional<String> troubleElsewhere() {
    return Optional.empty();
  }

  /** Returns why this component has stopped for good; the service then exits. */
  default Optional<String> failure() {
    return Optional.empty();
  }

  @Override
  void close();
}
