package io.epistream.schemas.internal.exports;

import io.epistream.schemas.UnreadableRecordException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The header on the first notification of a location in an export. Its value is the last report day
 * that the export has for the location, as an ISO date.
 */
public final class ExportHeader {
  public static final String NAME = "epistream.export-end";

  private ExportHeader() {}

  /** Adds the header, unless the day is null. */
  public static void write(Headers headers, @Nullable LocalDate end) {
    if (end != null) {
      headers.add(NAME, end.toString().getBytes(StandardCharsets.US_ASCII));
    }
  }

  /**
   * Returns the day; null if there is no such header.
   *
   * @throws UnreadableRecordException if it is no date
   */
  public static @Nullable LocalDate read(Headers headers) {
    Header header = headers.lastHeader(NAME);
    if (header == null || header.value() == null) {
      return null;
    }
    try {
      return LocalDate.parse(new String(header.value(), StandardCharsets.US_ASCII));
    } catch (DateTimeParseException e) {
      throw new UnreadableRecordException(
          "the header " + NAME + " must be a date such as 2024-03-01");
    }
  }
}
