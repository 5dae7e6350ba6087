package io.epistream.streams.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.engine.internal.inputs.AcceptedEvent;
import io.epistream.engine.internal.inputs.TrackerInput;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class AcceptedEventTest {
  private static final AcceptedEvent EVENT =
      new AcceptedEvent(
          Events.parse(
              "{'disease':'flu','location':'X','date':'1970-01-03','strain':'B','report_date':'1970-01-05','count':-3,'imported':true,'id':'7'}"),
          2,
          9);

  /** An upgrade finds such records waiting in the repartition topic. */
  @Test
  void version1StillReads() {
    byte[] stored = HexFormat.of().parseHex("0106666c750258040242020805066e65770202370412");
    assertThat(TrackerInput.serde().deserializer().deserialize("", stored)).isEqualTo(EVENT);
  }

  @Test
  void whatIsWrittenIsRead() {
    byte[] bytes = TrackerInput.serde().serializer().serialize("", EVENT);
    assertThat(TrackerInput.serde().deserializer().deserialize("", bytes)).isEqualTo(EVENT);
  }
}
