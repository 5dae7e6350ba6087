package io.epistream.engine.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.epistream.models.internal.observation.ReportingDelay;
import io.epistream.models.internal.observation.ReportingSettings;
import io.epistream.schemas.internal.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportingSettingsTest {
  private static ReportingSettings of(Settings settings, String location) {
    return settings
        .disease("covid")
        .orElseThrow()
        .estimator("covid", settings.location("covid", location))
        .reporting();
  }

  private static boolean isHoliday(Settings settings, String location, String day) {
    return of(settings, location).holidays().test(LocalDate.parse(day));
  }

  @ParameterizedTest
  @CsvSource({
    "CO, 2024-03-28, true",
    "CO, 2024-03-27, false",
    "GB, 2024-04-01, true",
    "GB-SCT, 2024-04-01, false",
    "DE, 2024-08-15, false",
    "de-by, 2031-01-06, true",
    "NO, 2024-05-17, true",
    "2024-05-08, 2024-05-08, true"
  })
  void holidaysAreThoseOfCountriesSubdivisionsAndDates(String item, String day, boolean holiday) {
    assertThat(isHoliday(Settings.parse("holidays: [" + item + "]"), "Any", day))
        .isEqualTo(holiday);
  }

  @Test
  void aPlaceAddsItsOwnHolidaysOrElseItsNearestAncestors(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("places.csv"), "location,parent\nCali,Valle\nBuga,Valle\n");
    Settings settings =
        Settings.parse(
            """
            places: places.csv
            holidays: [2024-05-01]
            locations: {Valle: {holidays: [2024-05-02]}, Buga: {holidays: [2024-05-03]}}
            """,
            folder,
            Map.of());
    assertThat(List.of("01", "02", "03"))
        .filteredOn(day -> isHoliday(settings, "Cali", "2024-05-" + day))
        .containsExactly("01", "02");
    assertThat(List.of("01", "02", "03"))
        .filteredOn(day -> isHoliday(settings, "Buga", "2024-05-" + day))
        .containsExactly("01", "03");
  }

  @Test
  void aDelayIsInWholeDays() {
    ReportingDelay delay =
        of(Settings.parse("diseases: {covid: {reporting-delay: {mean: 5, sd: 3}}}"), "Any").delay();
    assertThat(IntStream.range(0, 60).mapToDouble(day -> 1 - delay.share(day, 1)).sum())
        .isCloseTo(5, within(0.02));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "holidays: [Narnia] | ISO 3166",
        "holidays: [DE-XX] | BY",
        "holidays: [2024-02-30] | no date",
        "diseases: {covid: {reporting-delay: {mean: 5}}} | reporting-delay.sd",
        "diseases: {covid: {reporting-delay: {mean: -1, sd: 2}}} | reporting-delay.mean"
      })
  void aMistakeIsNamed(String yaml, String words) {
    assertThatThrownBy(() -> Settings.parse(yaml))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining(words);
  }
}
