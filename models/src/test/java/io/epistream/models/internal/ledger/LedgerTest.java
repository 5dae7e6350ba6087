package io.epistream.models.internal.ledger;

import static io.epistream.models.internal.ledger.Books.START;
import static io.epistream.models.internal.ledger.Entry.Kind.CUMULATIVE;
import static io.epistream.models.internal.ledger.Entry.Kind.NEW;
import static io.epistream.models.internal.ledger.Entry.Kind.TOTAL;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.models.internal.series.Cadence;
import io.epistream.models.internal.series.Revision;
import io.epistream.models.internal.series.SeriesReport;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest {
  private static final Window WEEKS = new Window(Cadence.weekly(DayOfWeek.SUNDAY), 30, false);
  private final Books books = Books.daily();

  @Test
  void newCountsAddUpAndCorrectionsSubtract() {
    books.record(NEW, 0, 5).record(NEW, 0, 2).record(NEW, 1, 3).close();
    assertThat(books.record(NEW, 0, -1).record(NEW, 1, -10).counts()).containsExactly(6, -7);
  }

  @Test
  void aTotalReplacesWhatCameBeforeIt() {
    books.record(NEW, 0, 5).record(TOTAL, 1, 8).close();
    books.record(NEW, 0, 100).record(TOTAL, 0, 9).record(NEW, 0, 1).record(TOTAL, 1, 8);
    SeriesReport report = books.close().get(0);
    assertThat(report.curve().counts()).containsExactly(10, 8);
    assertThat(report.revisions()).containsExactly(new Revision(Cadence.DAILY.periodOf(START), 5));
  }

  @Test
  void theFirstRunningTotalIsOnlyABaseline() {
    books.record(CUMULATIVE, 0, 1000).record(CUMULATIVE, 1, 1010).record(CUMULATIVE, 4, 1040);
    assertThat(books.counts()).containsExactly(NaN, 10, 0, 0, 30);
  }

  @Test
  void aRevisedOrLateRunningTotalMovesCasesBetweenPeriods() {
    books.record(CUMULATIVE, 0, 0).record(CUMULATIVE, 1, 10).record(CUMULATIVE, 3, 40).close();
    assertThat(books.record(CUMULATIVE, 1, 12).counts()).containsExactly(0, 12, 0, 28);
    assertThat(books.record(CUMULATIVE, 2, 25).counts()).containsExactly(0, 12, 13, 15);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void runningTotalsReplaceTheSameNumbersSentAsCountsAndTheReverse(boolean onDaysOfTheirOwn) {
    for (Entry.Kind kind : List.of(TOTAL, CUMULATIVE, TOTAL, CUMULATIVE)) {
      books.record(kind, 0, 500).record(kind, 1, 510).record(kind, 2, 530);
      if (onDaysOfTheirOwn) {
        assertThat(books.counts())
            .containsExactly(
                kind == TOTAL ? new double[] {500, 510, 530} : new double[] {NaN, 10, 20});
      }
    }
    assertThat(books.record(CUMULATIVE, 3, 535).counts()).containsExactly(NaN, 10, 20, 5);
  }

  @Test
  void aFeedThatChangesToRunningTotalsKeepsItsLastCountAndItsCorrections() {
    books
        .record(TOTAL, 0, 7)
        .record(CUMULATIVE, 0, 500)
        .record(CUMULATIVE, 1, 510)
        .record(NEW, 1, 2)
        .close();
    assertThat(books.record(CUMULATIVE, 0, 500).record(CUMULATIVE, 1, 510).counts())
        .containsExactly(7, 12);
  }

  @Test
  void anAbsentPeriodIsMissingUnlessGapsAreZero() {
    assertThat(books.record(NEW, 0, 1).record(NEW, 2, 0).counts()).containsExactly(1, NaN, 0);
    var zeros = new Books(new Window(Cadence.DAILY, 30, true));
    assertThat(zeros.record(NEW, 0, 1).record(NEW, 2, 4).counts()).containsExactly(1, 0, 4);
  }

  @Test
  void anyDayOfAWeekCountsForThatWeek() {
    var weekly = new Books(WEEKS).record(NEW, 0, 1).record(NEW, 6, 2).record(NEW, 7, 4);
    SeriesReport report = weekly.close().get(0);
    assertThat(report.curve().counts()).containsExactly(3, 4);
    assertThat(report.curve().lastDay()).isEqualTo(LocalDate.of(2024, 1, 20));
  }

  @Test
  void theLatestRunningTotalOfAWeekStands() {
    var weekly = new Books(WEEKS).record(CUMULATIVE, 6, 100).record(CUMULATIVE, 12, 130);
    weekly.record(CUMULATIVE, 9, 110).close();
    assertThat(weekly.record(CUMULATIVE, 10, 120).counts()).containsExactly(NaN, 30);
  }

  @Test
  void strainsAndImportedCasesAddUpToTheWhole() {
    books.record(new Entry("A", START, null, 3, TOTAL, LedgerMeasure.LOCAL));
    books.record(new Entry("A", START, null, 2, TOTAL, LedgerMeasure.IMPORTED));
    books.record(new Entry("B", START, null, 10, TOTAL, LedgerMeasure.LOCAL)).record(TOTAL, 0, 100);
    List<SeriesReport> reports = books.close();
    assertThat(reports).extracting(SeriesReport::strain).containsExactly("", "A", "B");
    assertThat(reports).extracting(one -> one.curve().counts()[0]).containsExactly(115d, 5d, 10d);
    assertThat(reports).extracting(one -> one.curve().imported()[0]).containsExactly(2d, 2d, 0d);
  }

  @Test
  void stateStopsGrowingOnceTheWindowIsFull() {
    int whenFull = 0;
    for (int day = 0; day < 300; day++) {
      double[] counts = books.record(NEW, day, 7).counts();
      assertThat(counts).hasSize(Math.min(day + 1, 30));
      whenFull = day == 29 ? books.storedBytes() : whenFull;
    }
    assertThat(books.storedBytes()).isEqualTo(whenFull);
  }

  @Test
  void runningTotalsLongerThanTheWindowFillIt() {
    for (int day = 0; day < 100; day++) {
      books.record(CUMULATIVE, day, 5L * day);
    }
    assertThat(books.counts()).hasSize(30).containsOnly(5);
  }

  @Test
  void aDayOfSingleCasesIsStillArriving() {
    assertThat(books.record(NEW, 0, 1).openDay().hasOnlySingleCases()).isTrue();
    books.close();
    assertThat(books.record(TOTAL, 1, 1).openDay().hasOnlySingleCases()).isFalse();
  }

  @Test
  void strainsBeyondTheLimitCountInTheWholeAndTakeThePlacesThatComeFree() {
    for (int i = 0; i < Ledger.MAX_FOLLOWED_STRAINS; i++) {
      books.record(new Entry("old" + i, START, null, 1, NEW, LedgerMeasure.LOCAL));
    }
    books.close();
    books
        .record(new Entry("extra", START.plusDays(9), null, 30, TOTAL, LedgerMeasure.LOCAL))
        .record(TOTAL, 9, 4);
    List<SeriesReport> full = books.close();
    assertThat(full).hasSize(51).extracting(SeriesReport::strain).doesNotContain("extra");
    assertThat(full.get(0).curve().counts()[9]).isEqualTo(34);

    List<SeriesReport> later = books.record(NEW, 31, 1).close();
    assertThat(later).extracting(SeriesReport::strain).containsExactly("", "extra");
    assertThat(later.get(1).revisions()).extracting(Revision::change).containsExactly(30d);
  }
}
