package io.epistream.streams.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Notification;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatorTest {
  /** Already Thursday the 7th in UTC, and still the 6th in Bogotá. */
  private static final long NOW = Instant.parse("2024-03-07T02:00:00Z").toEpochMilli();

  private final Validator validator =
      new Validator(
          Settings.parse("{time-zone: America/Bogota, locations: {Town: {population: 1000}}}"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          covid | X    | 2024-03-06 | 'count':0                        | ok
          covid | X    | 2024-03-06 | 'count':-5                       | ok
          flu   | X    | 2024-03-06 | 'report_date':'2024-03-03'       | ok
          covid | Town | 2024-03-06 | 'count':5000,'kind':'cumulative' | ok
          cowid | X    | 2024-03-06 | 'count':1                        | unknown_disease
          covid | " "  | 2024-03-06 | 'count':1                        | bad_name
          covid | X    | 2024-03-06 | 'kind':'sum'                     | unknown_kind
          covid | X    | 2024-03-07 | 'count':1                        | future_date
          covid | X    | 2024-03-01 | 'report_date':'2024-03-07'       | future_date
          covid | X    | 2024-03-06 | 'report_date':'2024-03-05'       | reported_before_date
          covid | X    | 0024-03-06 | 'count':1                        | too_old
          covid | X    | 2024-03-06 | 'count':-1,'kind':'total'        | absurd_count
          covid | X    | 2024-03-06 | 'count':100000001                | absurd_count
          covid | X    | 2024-03-06 | 'count':-9223372036854775808     | absurd_count
          covid | Town | 2024-03-06 | 'count':1001                     | absurd_count
          """)
  void judges(String disease, String location, String date, String rest, String verdict) {
    Notification event =
        Events.parse(
            "{'disease':'%s','location':'%s','date':'%s',%s}"
                .formatted(disease, location, date, rest));
    assertThat(validator.check(event, NOW).map(Fault::reason).orElse("ok")).isEqualTo(verdict);
  }

  @Test
  void oneSeriesGetsOneSpelling() {
    Notification event =
        Events.parse(
            "{'disease':'COVID','location':' Bogota\u0301','date':'2024-03-01','strain':'','kind':'Total'}");
    assertThat(validator.check(event, NOW)).isEmpty();
    assertThat(event)
        .isEqualTo(
            Events.parse(
                "{'disease':'covid','location':'Bogotá','date':'2024-03-01','kind':'total'}"));
  }
}
