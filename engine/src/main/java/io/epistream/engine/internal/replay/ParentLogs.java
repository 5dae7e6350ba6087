package io.epistream.engine.internal.replay;

import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.parents.ChildDay;
import io.epistream.engine.internal.surveillance.SurveillanceListener;
import io.epistream.schemas.ClockEvent;
import io.epistream.schemas.Keys;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * Gathers what the leaves of a replay report to their parents, which are replayed last.
 * Thread-safe.
 */
public final class ParentLogs {
  private final Map<String, ParentLog> parents = new ConcurrentSkipListMap<>();

  /** Returns a listener that keeps the closed reports to parents, and passes all else on. */
  public SurveillanceListener gathering(SurveillanceListener next) {
    return new SurveillanceListener() {
      @Override
      public void result(SpecificRecordBase record) {
        next.result(record);
      }

      @Override
      public void failed(String series, RuntimeException cause) {
        next.failed(series, cause);
      }

      @Override
      public void toParent(ChildReport report) {
        if (ChildDay.fromBytes(report.day()).kind() == ChildDay.Kind.CLOSED) {
          of(report.disease(), report.parent()).add(report);
        }
      }
    };
  }

  /** Returns the parents in order of their keys. */
  public Collection<ParentLog> all() {
    return parents.values();
  }

  void add(ClockEvent event) {
    of(event.getDisease(), event.getLocation()).add(event);
  }

  private ParentLog of(String disease, String parent) {
    return parents.computeIfAbsent(
        Keys.location(disease, parent), key -> new ParentLog(disease, parent));
  }
}
