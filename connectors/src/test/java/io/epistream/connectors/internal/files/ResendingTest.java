package io.epistream.connectors.internal.files;

import static io.epistream.connectors.internal.files.Read.COVID;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.models.internal.series.Cadence;
import io.epistream.schemas.Notification;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResendingTest {
  private static final String TODAY =
      "onset,report_date\n2024-03-01,2024-03-02\n2024-03-01,2024-03-02\n2024-03-02,2024-03-03\n2024-03-03,2024-03-03\n";

  /** The case of 2 March has moved to the 3rd, and two are new. */
  private static final String TOMORROW =
      TODAY.replace("2024-03-02,2024-03-03", "2024-03-03,2024-03-03")
          + "2024-03-01,2024-03-04\n2024-03-04,2024-03-04\n";

  @Test
  void aSecondSendingOrALaterExportDoublesNothing() {
    Batch today = Read.of(COVID, TODAY).batch();
    Batch tomorrow = Read.of(COVID, TOMORROW).batch();
    assertThat(counts(today, today)).containsExactly(2, 1, 1);
    assertThat(counts(today, tomorrow)).containsExactly(3, 0, 2, 1);
    assertThat(counts(today, tomorrow.since(today))).containsExactly(3, 0, 2, 1);
    assertThat(counts(Read.of(COVID, TODAY, TOMORROW).batch())).containsExactly(3, 0, 2, 1);
    assertThat(tomorrow.since(tomorrow).size()).isZero();
  }

  @Test
  void aNegativeCountSurvivesASecondSending() {
    Batch batch = Read.of(COVID, "date,count\n2024-03-01,5\n2024-03-02,-2\n").batch();
    assertThat(counts(batch, batch)).containsExactly(5, -2);
  }

  @Test
  void incrementsAddUpButCountOnceEach() {
    Batch morning = Read.of(COVID + "|increments", "date,count\n2024-03-01,5\n").batch();
    Batch evening =
        Read.of(COVID + "|increments", "date,count\n2024-03-01,5\n2024-03-02,1\n").batch();
    assertThat(counts(morning, evening, morning)).containsExactly(10, 1);
  }

  @Test
  void anIncrementHasTheIdThatTheFirstReleaseGaveIt() {
    assertThat(Read.of(COVID + "|increments", "date,count\n2024-03-01,5\n").batch())
        .extracting(Notification::getId)
        .containsExactly("225e86294c754a6d-1n3r0hee4j");
  }

  @Test
  void filesOfDifferentCasesAreAddedOnlyOnRequest() {
    String north = "date,count\n2024-03-01,5\n";
    String south = "date,count\n2024-03-01,2\n";
    Read replaced = Read.of(COVID, north, south);
    assertThat(replaced.events()).containsExactly("2024-03-01 total 2");
    assertThat(replaced.notes()).contains("--add-files");
    assertThat(Read.of(COVID + "|add-files", north, south, north).events())
        .containsExactly("2024-03-01 total 7 share 1.0");
  }

  @Test
  void oneDaysReportsLookLikeIncrements() {
    String file = "date,report_date,count\n2024-03-01,2024-03-05,1\n2024-03-04,2024-03-05,6\n";
    assertThat(Read.of(COVID, file).notes()).contains("--increments");
    assertThat(Read.of(COVID, TODAY).notes()).doesNotContain("--increments");
  }

  @Test
  void aFullExportWithdrawsWhatHasVanished() {
    String later = "date,location,cases\n2024-03-02,A,4\n2024-03-03,A,1\n";
    String earlier =
        "date,location,cases\n2024-03-01,A,3\n2024-03-02,A,4\n2024-03-02,B,2\n2024-03-01,B,0\n";
    var withdrawals = new Withdrawals(Read.of("disease=covid", later).batch());
    Read.of("disease=covid", earlier).batch().forEach(withdrawals::see);
    Read.of("disease=mpox", earlier).batch().forEach(withdrawals::see);
    assertThat(Read.events(Batch.empty().plus(withdrawals.events())))
        .containsExactly("A 2024-03-01 @2024-03-03 total 0", "B 2024-03-02 @2024-03-03 total 0");
    assertThat(Read.of("disease=covid|full-export", earlier, later).total()).isEqualTo(5);
  }

  private static double[] counts(Batch... sendings) {
    return Read.curve(Cadence.DAILY, List.of(sendings)).counts();
  }

  @Test
  void aFullExportOfRunningTotalsRepairsTheSameFileSentAsCounts() {
    String file = "date,count\n2024-03-01,10\n2024-03-02,20\n2024-03-03,30\n";
    Batch wrong = Read.of(COVID + "|kind=new", file).batch();
    Batch right = Read.of(COVID + "|kind=cumulative", file).batch();
    assertThat(counts(wrong, asFullExport(right, wrong))).containsExactly(Double.NaN, 10, 10);
    assertThat(counts(right, asFullExport(wrong, right))).containsExactly(10, 20, 30);
  }

  @Test
  void aWithdrawnRunningTotalLeavesItsNeighboursAlone() {
    Batch longer =
        Read.of(
                COVID + "|kind=cumulative",
                "date,count\n2024-03-01,0\n2024-03-02,20\n2024-03-03,30\n2024-03-04,45\n")
            .batch();
    Batch shorter =
        Read.of(
                COVID + "|kind=cumulative",
                "date,count\n2024-03-01,0\n2024-03-02,20\n2024-03-03,30\n")
            .batch();
    assertThat(counts(longer, asFullExport(shorter, longer))).containsExactly(0, 20, 10, 0);
  }

  @Test
  void onlyTheFirstEventOfALocationWithSeveralDaysNamesTheEndOfItsExport() {
    Batch batch =
        Read.of(
                "disease=covid",
                "date,location,cases\n2024-03-01,A,3\n2024-03-02,B,2\n2024-03-03,A,4\n")
            .batch();
    ExportEnds ends = batch.exportEnds();
    assertThat(batch).extracting(ends::take).containsExactly(LocalDate.of(2024, 3, 3), null, null);
  }

  private static Batch asFullExport(Batch export, Batch before) {
    var withdrawals = new Withdrawals(export);
    before.forEach(withdrawals::see);
    return export.plus(withdrawals.events());
  }
}
