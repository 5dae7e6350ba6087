package io.epistream.app.internal.component;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** How the components of the service are doing, as reasons by component; empty when all is well. */
public final class Health {
  private final List<Component> components = new CopyOnWriteArrayList<>();
  private volatile Optional<String> transition = Optional.of("starting");

  /** Returns what keeps the service from being ready. */
  public Map<String, String> unready() {
    Map<String, String> reasons = reasons(component -> component.failure().or(component::unready));
    transition.ifPresent(state -> reasons.put("service", state));
    return reasons;
  }

  /**
   * Returns why new reports may be missing from the pages: this instance's reasons, and others'.
   */
  public Map<String, String> troubles() {
    Map<String, String> reasons = reasons(Component::troubleElsewhere);
    reasons.putAll(unready());
    return reasons;
  }

  /** Returns what has stopped for good, so that only a restart helps. */
  public Map<String, String> failures() {
    return reasons(Component::failure);
  }

  public void register(Component component) {
    components.add(component);
  }

  public void started() {
    transition = Optional.empty();
  }

  public void stopping() {
    transition = Optional.of("stopping");
  }

  private Map<String, String> reasons(Function<Component, Optional<String>> ask) {
    Map<String, String> reasons = new LinkedHashMap<>();
    components.forEach(
        component ->
            ask.apply(component)
                .ifPresent(
                    reason -> reasons.merge(component.name(), reason, (a, b) -> a + "; " + b)));
    return reasons;
  }
}
