package io.epistream.app.internal.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.app.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
  private static final String HEADER = "disease,location,date,count\n";
  @TempDir private Path folder;

  @Test
  void writesTheDocumentedColumnsAndKeepsNamesAsText() throws IOException {
    assertThat(replay("covid,\"=1+1, \"\"X\"\"\",2024-03-01,4\n").exit()).isZero();
    assertThat(lines("estimates.csv").get(0))
        .startsWith(
            "disease,location,strain,as_of,date,status,cases,nowcast,r0,r0_lower,r0_upper,rt,rt_lower,rt_upper,p_above_1,trend");
    assertThat(lines("estimates.csv").get(1))
        .startsWith("covid,\"'=1+1, \"\"X\"\"\",,2024-03-01,2024-03-01,");
    assertThat(lines("forecasts.csv").get(0))
        .startsWith(
            "disease,location,strain,as_of,target_end_date,horizon,model,q0.01,q0.025,q0.05,q0.1,")
        .endsWith("q0.95,q0.975,q0.99");
    assertThat(lines("alerts.csv"))
        .containsExactly("id,disease,location,strain,as_of,rule,state,severity,r0,message");
  }

  @Test
  void theLastColumnIsTheUnfilteredR0() throws IOException {
    var rows = new StringBuilder();
    for (int day = 0; day <= 60; day++) {
      LocalDate date = LocalDate.of(2024, 1, 1).plusDays(day);
      rows.append("covid,Lima,").append(date).append(day < 60 ? ",1000\n" : ",1200\n");
    }
    assertThat(replay(rows.toString()).exit()).isZero();
    List<String> lines = lines("estimates.csv");
    assertThat(lines.get(0)).endsWith(",flags,r0_unfiltered");
    assertThat(lines.get(1)).endsWith(",");
    String last = lines.get(lines.size() - 1);
    assertThat(Double.parseDouble(last.substring(last.lastIndexOf(',') + 1)))
        .isCloseTo(1.2, within(1e-3));
  }

  @Test
  void historyLoadedInOneReportGetsItsRtInHindsight() throws IOException {
    LocalDate last = LocalDate.of(2024, 3, 1);
    var rows = new StringBuilder("date,report_date,count\n");
    for (int back = 0; back < 300; back++) {
      rows.append(last.minusDays(back)).append(',').append(last).append(",100\n");
    }
    Path file = Files.writeString(folder.resolve("history.csv"), rows);
    Path config =
        Files.writeString(
            folder.resolve("settings.yaml"), "diseases: {covid: {incubation: {mean: 5, sd: 2}}}");
    Cli.run(
        "replay",
        file,
        "--disease=covid",
        "--location==X",
        "--config",
        config,
        "--out",
        folder.resolve("out"));

    List<String> lines = lines("rt.csv");
    assertThat(lines)
        .hasSize(301)
        .first()
        .isEqualTo("disease,location,strain,date,rt,rt_lower,rt_upper,status");
    assertThat(lines.subList(10, 296))
        .allMatch(line -> line.matches("covid,'=X,,[-\\d]+,(1|1\\.00\\d*|0\\.99\\d*),.*,ok"));
    assertThat(lines.get(300)).isEqualTo("covid,'=X,,2024-03-01,,,,not_yet_knowable");
    assertThat(folder.resolve("out/report.html"))
        .content(UTF_8)
        .contains("\"dated_by\":\"infection\"");
  }

  @Test
  void anAllowanceIsFlaggedAndToldInASentence() throws IOException {
    var rows = new StringBuilder();
    for (int day = 1; day <= 25; day++) {
      rows.append("covid,X,2024-03-%02d,%d\n".formatted(day, day == 20 ? 5000 : 100));
    }
    assertThat(replay(rows.toString()).out())
        .contains("read as a backlog", "In 1 series, last in X as of 2024-03-25");
    assertThat(lines("estimates.csv").get(0)).contains(",flags");
    assertThat(lines("estimates.csv").get(25)).contains(",backlog");
  }

  @Test
  void anEventThatIsNotCountedIsReportedAndKept() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("late.csv"),
            "date,report_date,count\n2024-03-01,2024-03-01,4\n2021-03-01,2024-03-02,77\n");
    Cli run =
        Cli.run("replay", file, "--disease=covid", "--location=X", "--out", folder.resolve("out"));
    assertThat(run.exit()).isZero();
    assertThat(run.err()).contains("1 not counted (too_old)");
    assertThat(lines("rejected.csv")).last().asString().contains(",77,", "too_old");
  }

  @Test
  void aFailedRunLeavesTheLastOnesFiles() throws IOException {
    replay("covid,X,2024-03-01,4\n");
    List<String> before = lines("estimates.csv");
    assertThat(replay("covid,X,2024-03-02,999999999999\n").exit()).isEqualTo(2);
    assertThat(lines("estimates.csv")).isEqualTo(before).hasSize(2);
    assertThat(folder.resolve("out")).isDirectoryNotContaining("glob:**.partial");
  }

  private Cli replay(String rows) throws IOException {
    Path file = Files.writeString(folder.resolve("cases.csv"), HEADER + rows);
    return Cli.run("replay", file, "--out", folder.resolve("out"));
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve("out").resolve(name));
  }
}
