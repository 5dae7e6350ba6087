package io.epistream.engine.internal.surveillance;

import io.epistream.engine.internal.inputs.ChildReport;
import io.epistream.engine.internal.inputs.ParentRequest;
import org.apache.avro.specific.SpecificRecordBase;

/** Takes what surveillance produces. */
@FunctionalInterface
public interface SurveillanceListener {
  /** Takes each Series, Estimate, Alert and ClockEvent, in order. */
  void result(SpecificRecordBase record);

  /** Takes a location's changes, for the tracker of a place above it. */
  default void toParent(ChildReport report) {
    throw new IllegalStateException("nothing takes the reports to " + report.key());
  }

  /** Takes a parent's request, for the tracker of a leaf. A replay has run its leaves already. */
  default void toChild(ParentRequest request) {}

  /** Hears that the work on a series or location, named by its key, failed and was set aside. */
  default void failed(String series, RuntimeException cause) {
    throw cause;
  }
}
