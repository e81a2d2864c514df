package flashline.server;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import flashline.core.protocol.Grant;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlowStationTest {
  private static final int PINGS_AT_ONCE = 1000;
  private static final int MOST_ROUNDS = (96 << 20) / ScriptedStation.PING_BYTES / PINGS_AT_ONCE;

  @Test
  void oneThatTalksButNeverReadsHoldsUpNoOtherAndIsCutOff() {
    try (TestCoordinator line = TestCoordinator.start();
        ScriptedStation deaf = line.station("deaf", 1);
        ScriptedStation healthy = line.station("healthy", 1)) {
      line.admin().createJob(1, "SN-%04d");
      deaf.pingAndStopReading(PINGS_AT_ONCE);

      assertThatThrownBy(
              () ->
                  IntStream.range(0, MOST_ROUNDS)
                      .forEach(round -> deaf.pingAndStopReading(PINGS_AT_ONCE)))
          .hasCauseInstanceOf(IOException.class);

      Grant grant = healthy.askForGrant();
      healthy.report(grant.number(), healthy.cycle(grant, 0, 1, null));
      healthy.awaitRecorded();
      await()
          .atMost(TestClient.PATIENCE)
          .until(() -> !line.admin().get("/stations/deaf").json().get("online").asBoolean());
    }
  }
}
