package io.epistream.connectors.internal.alerts;

import static io.epistream.connectors.internal.alerts.OutboxFixture.PARTITION;
import static io.epistream.connectors.internal.alerts.OutboxFixture.TODAY;
import static io.epistream.connectors.internal.alerts.OutboxFixture.alert;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Which alerts a receiver hears of. */
class SelectionTest {
  @AutoClose private final OutboxFixture fixture = new OutboxFixture();

  @Test
  void routesByDiseaseLocationAndSeverity() throws InterruptedException {
    fixture.start(
        "{'type':'webhook','diseases':'dengue','locations':['A','B','C'],'severities':'warning'}");
    Alert flu = alert("B", "firing", 0);
    flu.setDisease("flu");
    Alert mild = alert("C", "firing", 0);
    mild.setSeverity("info");
    fixture.publish(alert("A", "firing", 0), flu, mild, alert("D", "firing", 0));
    fixture.afterSeconds(0);

    assertThat(fixture.sent()).containsExactly("A firing");
    assertThat(fixture.committable()).isEqualTo(4);
  }

  @Test
  void historyPagesNobodyAndNeitherDoesItsEnd() throws InterruptedException {
    fixture.start("{'type':'webhook'}");
    fixture.publish(
        alert("A", "firing", 400), alert("A", "resolved", 300), alert("B", "firing", 22));
    fixture.publish(alert("B", "resolved", 0), alert("B", "firing", 0));
    fixture.afterSeconds(0);

    assertThat(fixture.sent()).containsExactly("B firing");
    assertThat(fixture.outcomes).filteredOn(DeliveryOutcome.HISTORY::equals).hasSize(4);
  }

  @Test
  void whatWasAnnouncedIsResolvedHoweverLateAndAcrossARestart() throws InterruptedException {
    fixture.start("{'type':'webhook'}");
    fixture.publish(alert("A", "firing", 21));
    fixture.after(Duration.ofDays(30));
    fixture.restart(fixture.committable());
    fixture.publish(alert("A", "resolved", 14));
    fixture.afterSeconds(0);

    assertThat(fixture.sent()).containsExactly("A firing", "A resolved");
  }

  @Test
  void aNewReceiverIsSparedWhatTheTopicHasLongHeld() throws InterruptedException {
    fixture.start("{'type':'webhook'}");
    fixture.publish(alert("A", "firing", 0), alert("A", "resolved", 0));
    fixture.now = fixture.now.plus(Duration.ofDays(22));
    fixture.restart(0);
    fixture.afterSeconds(0);

    assertThat(fixture.sent()).isEmpty();
    assertThat(fixture.committable()).isEqualTo(2);
  }

  @Test
  void alertmanagerHearsAgainOfWhatStillFiresAlsoAfterARestart() throws InterruptedException {
    fixture.start("{'type':'alertmanager'}");
    fixture.publish(alert("A", "firing", 0), alert("B", "firing", 0), alert("B", "resolved", 0));
    fixture.publish(alert("Old", "firing", 400));
    fixture.afterSeconds(0);
    fixture.afterSeconds(59);
    assertThat(fixture.bodies()).hasSize(3);

    fixture.afterSeconds(1);
    fixture.restart(fixture.committable());
    fixture.afterSeconds(0);

    assertThat(fixture.bodies().subList(3, fixture.bodies().size()))
        .extracting(body -> body.findValuesAsText("location").toString())
        .containsExactly("[A, B]", "[A, B]");
  }

  @Test
  void aHalfReadPartitionIsNotResent() throws InterruptedException {
    fixture.start("{'type':'alertmanager'}");
    fixture.publish(alert("A", "firing", 0));
    fixture.restart(2);
    fixture.afterSeconds(0);
    assertThat(fixture.committable()).isEqualTo(2);
    fixture.publish(alert("A", "resolved", 0));
    fixture.afterSeconds(60);
    assertThat(fixture.bodies())
        .singleElement()
        .matches(body -> body.findValue("startsAt") == null, "a resolution");
  }

  @Test
  void alertmanagerHearsOfAResolutionForFiveMinutesUnlessItFiresAgain()
      throws InterruptedException {
    fixture.start("{'type':'alertmanager'}");
    fixture.publish(alert("A", "firing", 0), alert("A", "resolved", 0));
    for (int minute = 0; minute < 10; minute++) {
      fixture.afterSeconds(minute == 0 ? 0 : 60);
    }
    assertThat(fixture.bodies().subList(1, fixture.bodies().size()))
        .extracting(body -> body.findValue("endsAt").asText())
        .hasSize(6)
        .containsOnly("2024-03-31T12:00:00Z");

    fixture.publish(alert("A", "firing", 0), alert("A", "resolved", 0), alert("A", "firing", 0));
    fixture.afterSeconds(0);
    fixture.afterSeconds(60);
    assertThat(fixture.bodies())
        .last()
        .matches(body -> body.size() == 1 && body.get(0).has("startsAt"));
  }

  @Test
  void whatStillFiresOnCurrentDataIsAnnouncedOnceAndThenResolved() throws InterruptedException {
    fixture.start("{'type':'webhook'}");
    fixture.publish(alert("A", "firing", 60), alert("B", "firing", 60), alert("Old", "firing", 60));
    var current = Map.of("dengue/A/", TODAY, "dengue/B/", TODAY);
    assertThat(fixture.outbox.announce(current, Map.of(PARTITION, 4L))).isFalse();
    fixture.publish(alert("B", "resolved", 30));
    assertThat(fixture.outbox.announce(current, Map.of(PARTITION, 4L))).isTrue();
    assertThat(fixture.committable()).isEqualTo(4);
    fixture.afterSeconds(0);
    assertThat(fixture.bodies().get(0).path("still_firing_as_of").asText()).isEqualTo("2024-03-31");

    fixture.outbox.keepAnnounced(ids -> fixture.history = new ReceiverHistory(Instant.EPOCH, ids));
    fixture.restart(fixture.committable());
    assertThat(fixture.outbox.unannouncedSeries()).containsExactly("dengue/Old/");
    fixture.publish(alert("A", "resolved", 0));
    fixture.afterSeconds(0);
    assertThat(fixture.sent()).containsExactly("A firing", "A resolved");
  }

  @Test
  void aReceiverThatJoinsInMidOutbreakIsToldOfIt() throws InterruptedException {
    fixture.start("{'type':'slack'}");
    fixture.publish(alert("A", "firing", 0));
    fixture.now = fixture.now.plus(Duration.ofDays(40));
    fixture.history = new ReceiverHistory(fixture.now, Set.of());
    fixture.restart(0);
    fixture.restart(fixture.committable());
    fixture.outbox.announce(Map.of("dengue/A/", TODAY.plusDays(39)), Map.of(PARTITION, 1L));
    fixture.afterSeconds(0);
    assertThat(fixture.bodies())
        .singleElement()
        .asString()
        .contains("Still firing as of 2024-05-09.");
  }

  @Test
  void anEpisodeThatComesAgainUnderItsIdHasNewKeysWhichARestartKeeps() throws InterruptedException {
    fixture.start("{'type':'webhook'}");
    fixture.publish(
        alert("A", "firing", 3),
        alert("A", "resolved", 3),
        alert("A", "firing", 3),
        alert("A", "resolved", 3));
    fixture.afterSeconds(0);
    fixture.restart(2);
    fixture.afterSeconds(0);

    List<String> keys =
        fixture.server.requests().stream()
            .map(request -> request.headers().getFirst("webhook-id"))
            .toList();
    assertThat(keys.subList(0, 4)).doesNotHaveDuplicates();
    assertThat(keys.subList(4, keys.size())).isEqualTo(keys.subList(2, 4));
  }
}
