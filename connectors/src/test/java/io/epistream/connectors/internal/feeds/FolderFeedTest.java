package io.epistream.connectors.internal.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.connectors.internal.files.Read;
import io.epistream.schemas.internal.settings.Section;
import io.epistream.schemas.internal.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FolderFeedTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private String position = "";
  private long time;

  @Test
  void sendsWhatHasChangedAndResumes() throws Exception {
    Feed feed = feed("disease=covid|settle=0s");
    assertThat(feed.poll("")).isEmpty();
    write("b.csv", "2024-03-01,5\n2024-03-02,3");
    write("c.csv.part", "2024-03-01,99");
    assertThat(poll(feed)).containsExactly("2024-03-01 total 5", "2024-03-02 total 3");
    write("a.csv", "2024-03-01,5\n2024-03-02,4\n2024-03-03,1");
    assertThat(poll(feed)).containsExactly("2024-03-02 total 4", "2024-03-03 total 1");
    assertThat(feed("disease=covid|settle=0s").poll(position)).isEmpty();
    assertThat(poll(feed("disease=mpox|settle=0s"))).hasSize(3);
  }

  @Test
  void anUpdateThatWasNotStoredComesAgain() throws Exception {
    Feed feed = feed("disease=covid|settle=0s");
    write("a.csv", "2024-03-01,5");
    assertThat(feed.poll("")).isPresent();
    assertThat(poll(feed)).containsExactly("2024-03-01 total 5");
  }

  @Test
  void daysInSeparateFilesAddUpToTheirWeek() throws Exception {
    Feed feed = feed("disease=dengue|settle=0s");
    write("a.csv", "2024-03-03,5\n2024-03-04,1");
    assertThat(poll(feed)).containsExactly("2024-03-04 total 6");
    write("b.csv", "2024-03-05,2");
    assertThat(poll(feed)).containsExactly("2024-03-05 total 8");
    write("c.csv", "2024-03-06,2");
    assertThat(poll(feed)).containsExactly("2024-03-06 total 10");
  }

  @Test
  void anUnusableFileIsReportedOnceAndHoldsNothingUp() throws Exception {
    Feed feed = feed("disease=covid|settle=0s");
    write("a.csv", "01/02/2024,5");
    write("b.csv", "2024-03-01,5");
    assertThat(poll(feed)).containsExactly("2024-03-01 total 5");
    assertThat(feed.poll(position)).isEmpty();
    assertThat(feed.unusableFiles()).isEqualTo(1);
    assertThat(notes).filteredOn(note -> note.contains("--date-order")).hasSize(1);
    write("a.csv", "2024-02-01,5");
    assertThat(poll(feed)).containsExactly("2024-02-01 total 5");
    assertThat(feed.unusableFiles()).isZero();
  }

  @Test
  void aFullExportWithdrawsWhatItLacksEvenIfTheFirstTryIsLost() throws Exception {
    Feed feed = feed("disease=covid|settle=0s|full-export");
    write("a.csv", "2024-03-01,5\n2024-03-02,3");
    poll(feed);
    write("a.csv", "2024-03-02,3");
    assertThat(feed.poll(position)).isPresent();
    assertThat(poll(feed)).contains("2024-03-01 @2024-03-02 total 0");
  }

  @Test
  void aCaseThatGetsItsOwnDateLosesTheImputedOne() throws Exception {
    Feed feed = feed("disease=covid|settle=0s");
    Path file =
        Files.writeString(
            folder.resolve("a.csv"), "onset,report_date\n2024-03-01,2024-03-02\n,2024-03-02\n");
    assertThat(poll(feed)).contains("2024-03-01 @2024-03-02 total 1 imputed");
    Files.writeString(file, "onset,report_date\n2024-03-01,2024-03-02\n2024-03-01,2024-03-02\n");
    assertThat(poll(feed))
        .contains("2024-03-01 @2024-03-02 total 2", "2024-03-01 @2024-03-02 total 0 imputed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "|full-export"})
  void anOlderExportThatIsCopiedInReplacesNoNewerCount(String options) throws Exception {
    Feed feed = feed("disease=covid|settle=0s" + options);
    write("new.csv", "2024-03-01,5\n2024-03-02,8\n2024-03-03,1");
    poll(feed);
    write("old.csv", "2024-03-01,5\n2024-03-02,3");
    assertThat(poll(feed)).isEmpty();
    assertThat(notes)
        .anyMatch(note -> note.contains("old.csv: warning: it ends before new.csv"))
        .noneMatch(note -> note.contains("--add-files"));

    Feed restarted = feed("disease=covid|settle=0s" + options);
    write("other.csv", "2024-03-01,4");
    assertThat(poll(restarted))
        .containsExactly("2024-03-01 total 5", "2024-03-02 total 8", "2024-03-03 total 1");
  }

  @Test
  void anOlderExportMayLackTheNewerOnesFirstDay() throws Exception {
    Feed feed = feed("disease=covid|settle=0s");
    write("new.csv", "2024-03-01,1\n2024-03-02,5\n2024-03-03,6\n2024-03-04,8\n2024-03-05,1");
    poll(feed);
    write("old.csv", "2024-03-02,5\n2024-03-03,6\n2024-03-04,3");

    assertThat(poll(feed)).isEmpty();
  }

  @Test
  void aCorrectionOfSomeDaysStandsUntilItsFileIsRemoved() throws Exception {
    Feed feed = feed("disease=covid|settle=0s");
    write("all.csv", "2024-03-01,5\n2024-03-02,8\n2024-03-03,1");
    poll(feed);
    write("fix.csv", "2024-03-02,80");
    assertThat(poll(feed)).containsExactly("2024-03-02 total 80");

    Files.delete(folder.resolve("fix.csv"));
    assertThat(feed("disease=covid|settle=1h").poll(position)).isEmpty();
    assertThat(poll(feed)).containsExactly("2024-03-02 total 8");
    assertThat(feed.poll(position)).isEmpty();
    Files.delete(folder.resolve("all.csv"));
    assertThat(feed.poll(position)).isEmpty();
  }

  @Test
  void aForgottenLocationGetsItsWholeHistoryWithTheNextChange() throws Exception {
    Feed feed = feed("disease=covid|settle=0s");
    write("a.csv", "2024-03-01,5");
    poll(feed);
    feed.forgotten("covid", "X");
    assertThat(feed.poll(position)).isEmpty();

    write("b.csv", "2024-03-02,3");
    assertThat(poll(feed)).containsExactly("2024-03-01 total 5", "2024-03-02 total 3");
  }

  @Test
  void aFileMustSettle() throws Exception {
    write("a.csv", "2024-03-01,5");
    assertThat(feed("disease=covid|settle=1h").poll("")).isEmpty();
  }

  @Test
  void incrementsComeFileByFile() throws Exception {
    Feed feed = feed("disease=covid|settle=0s|increments|pattern=*.csv");
    write("a.csv", "2024-03-01,5");
    write("b.csv", "2024-03-01,2");
    write("c.txt", "2024-03-01,9");
    assertThat(feed.poll("").orElseThrow().more()).isTrue();
    assertThat(poll(feed)).containsExactly("2024-03-01 new 5");
    assertThat(poll(feed)).containsExactly("2024-03-01 new 2");
    assertThat(feed.poll(position)).isEmpty();
  }

  @Test
  void aMissingFolderFailsThePoll() {
    folder = folder.resolve("absent");
    assertThatThrownBy(() -> feed("disease=covid").poll(""))
        .isInstanceOf(FeedException.class)
        .hasMessageContaining("no such folder");
  }

  @ParameterizedTest
  @CsvSource({
    "every=0s,every",
    "page-size=5,page-size: does not apply",
    "colour=red,colour",
    "disease=gout,disease",
    "pattern=[,pattern",
    "url=x,settings: folder or url"
  })
  void badSettingsNameTheirKey(String options, String start) {
    assertThatThrownBy(() -> feed(options))
        .isInstanceOf(SettingsException.class)
        .hasMessageStartingWith(start);
  }

  private Feed feed(String options) {
    Section settings = Read.options("location=X|folder=" + folder + "|" + options);
    return Feed.of(FeedSettings.read(settings, Path.of(""), Read.CONTEXT), notes::add);
  }

  private List<String> poll(Feed feed) throws FeedException {
    Feed.Update update = feed.poll(position).orElseThrow();
    position = update.position();
    return Read.events(update.events());
  }

  private void write(String name, String rows) throws IOException {
    Files.setLastModifiedTime(
        Files.writeString(folder.resolve(name), "date,count\n" + rows),
        FileTime.fromMillis(++time * 10_000));
  }
}
