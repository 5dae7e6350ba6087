package io.epistream.engine.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.schemas.internal.settings.SettingsException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacesFileTest {
  @TempDir private Path folder;

  @Test
  void populationsAddUpUnlessGivenAndAreUnknownIfAnyPartIs() throws IOException {
    Settings settings =
        read(
            "location,parent,population,name\na,North,10,Alta\nb,North,20,\nc,South,5,\nd,South,,\nNorth,Nation,,\nSouth,Nation,,\n",
            "places: places.csv\nlocations: {b: {population: 25}}");
    assertThat(settings.location("covid", "North").population()).isEqualTo(35);
    assertThat(settings.location("covid", "Nation").population()).isNaN();
    Places places = settings.places("covid");
    assertThat(places.leaves("Nation")).containsExactly("a", "b", "c", "d");
    assertThat(places.ancestors("a")).containsExactly("North", "Nation");
    assertThat(List.of(places.name("a"), places.name("b"))).containsExactly("Alta", "b");
  }

  @Test
  void aDiseaseMayHaveItsOwnAsASpreadsheetSavesIt() throws IOException {
    Files.writeString(
        folder.resolve("own.csv"),
        "\uFEFFLocation;Parent;\r\n;;\r\n05001; Antioquía ;\r\n",
        StandardCharsets.UTF_16LE);
    Settings settings =
        read("location,parent\na,N\n", "places: places.csv\ndiseases: {dengue: {places: own.csv}}");
    assertThat(settings.places("dengue").parent("05001")).isEqualTo("Antioquía");
    assertThat(settings.places("covid").leavesOut("05001")).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a,N/b,N/a,S           | line 4: a is already on line 2
      a,N/N,S/S,N           | line 3: the parents form a cycle
      a,a                   | line 2: the parents form a cycle
      a,N/b,M/N,            | line 3: the parent M is unknown
      a,N/b,M/c,M/N,T/S,T   | line 3: the parent M is unknown
      a,North/b,North/c,Nrth | line 4: the parent Nrth is unknown
      a,N,1.25E+01          | line 2: the population must be a whole number
      a,N,12.500            | line 2: the population must be a whole number
      Bogotá, D.C.,N,5      | line 2: there are more cells than columns
      ,N                    | line 2: the location is empty
      """)
  void aBadFileIsRefusedWithItsLine(String rows, String message) {
    assertThatThrownBy(
            () ->
                read(
                    "location,parent,population\n" + rows.replace('/', '\n') + "\n",
                    "places: places.csv"))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining("places: places.csv: " + message);
  }

  @Test
  void aPopulationMayHaveASpreadsheetsExponent() throws IOException {
    Settings settings =
        read("location;parent;population\na;N;2.2E+06\nb;N;1,5e3\n", "places: places.csv");

    assertThat(settings.location("covid", "N").population()).isEqualTo(2_201_500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "location,parent,Altitude|remove the unknown column Altitude",
        "location,parent,parent|remove the second column parent",
        "location,region|there is no column parent"
      })
  void aWrongColumnIsNamed(String header, String message) {
    assertThatThrownBy(() -> read(header + "\na,N\n", "places: places.csv"))
        .hasMessageContaining("line 1: " + message);
  }

  @Test
  void aHierarchyMayBeAHundredLevelsDeep() throws IOException {
    assertThat(read(chain(100), "places: places.csv").location("covid", "p99").population())
        .isEqualTo(5);
    for (int levels : List.of(101, 3000)) {
      assertThatThrownBy(() -> read(chain(levels), "places: places.csv"))
          .hasMessageContaining("line 2: p0 lies more than 100 levels deep");
    }
  }

  private static String chain(int levels) {
    return IntStream.range(1, levels)
        .mapToObj(i -> "p%d,p%d,%s\n".formatted(i - 1, i, i == 1 ? "5" : ""))
        .collect(Collectors.joining("", "location,parent,population\n", ""));
  }

  private Settings read(String csv, String yaml) throws IOException {
    Files.writeString(folder.resolve("places.csv"), csv);
    return Settings.parse(yaml, folder, Map.of());
  }
}
