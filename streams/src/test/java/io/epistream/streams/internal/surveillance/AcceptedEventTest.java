package io.epistream.streams.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.engine.internal.inputs.AcceptedEvent;
import io.epistream.engine.internal.inputs.ParentRequest;
import io.epistream.engine.internal.inputs.TrackerInput;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class AcceptedEventTest {
  private static final AcceptedEvent EVENT =
      new AcceptedEvent(
          Events.parse(
              "{'disease':'flu','location':'X','date':'1970-01-03','strain':'B','report_date':'1970-01-05','count':-3,'imported':true,'id':'7'}"),
          2,
          9,
          null);

  /** An upgrade finds such records waiting in the repartition topic. */
  @Test
  void version1StillReads() {
    byte[] stored = HexFormat.of().parseHex("0106666c750258040242020805066e65770202370412");
    assertThat(TrackerInput.serde().deserializer().deserialize("", stored)).isEqualTo(EVENT);
  }

  @Test
  void whatIsWrittenIsRead() {
    for (TrackerInput input :
        List.of(
            EVENT,
            new AcceptedEvent(EVENT.event(), 2, 9, LocalDate.of(2024, 3, 1)),
            new ParentRequest("flu", "North", "X"))) {
      byte[] bytes = TrackerInput.serde().serializer().serialize("", input);
      assertThat(TrackerInput.serde().deserializer().deserialize("", bytes)).isEqualTo(input);
    }
  }
}
