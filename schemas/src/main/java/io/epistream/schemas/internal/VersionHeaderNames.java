package io.epistream.schemas.internal;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** The names of the headers in which an Avro record carries the fields of its later versions. */
public final class VersionHeaderNames {
  /** The fields that release 0.2.0 added. */
  public static final String VERSION_2 = "epistream.v2";

  /** All fields that were added since. */
  public static final String ADDED = "epistream.added";

  private VersionHeaderNames() {}

  public static boolean isOne(String name) {
    return name.equals(VERSION_2) || name.equals(ADDED);
  }

  /** Returns whether a record's value alone may say less than the record. */
  public static boolean anyIn(Headers headers) {
    for (Header header : headers) {
      if (isOne(header.key())) {
        return true;
      }
    }
    return false;
  }
}
