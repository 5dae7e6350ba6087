package io.epistream.dashboard.internal.subscription;

import io.epistream.dashboard.internal.view.SeriesId;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * Takes what the output topics say. Times are in milliseconds, and only their order has a meaning.
 */
public interface ResultsListener {
  void published(SpecificRecordBase result, long time);

  /** Hears that a series has ended: all that was published of it up to this time is obsolete. */
  void retired(SeriesId series, long time);
}
