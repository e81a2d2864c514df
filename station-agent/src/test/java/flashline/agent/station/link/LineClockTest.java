package flashline.agent.station.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LineClockTest {
  private static final Instant NOON = Instant.parse("2026-03-02T12:00:00Z");

  @TempDir Path directory;
  private Instant own = NOON;
  private long nanos = -7_000_000_000L;

  private LineClock start() {
    return new LineClock(() -> own, () -> nanos, directory.resolve("correction"));
  }

  private void pass(int seconds) {
    own = own.plusSeconds(seconds);
    nanos += Duration.ofSeconds(seconds).toNanos();
  }

  @Test
  void leavesAClockAloneThatIsNearlyRight() {
    LineClock clock = start();
    clock.hear(NOON.minusMillis(300));

    assertThat(clock.instant()).isEqualTo(NOON);
  }

  @Test
  void correctsAWrongClockAlsoAfterARestartWithNoCoordinator() {
    own = Instant.EPOCH;
    start().hear(NOON);
    pass(60);

    assertThat(start().instant()).isEqualTo(NOON.plusSeconds(60));
  }

  @Test
  void isNotMovedByAJumpOfItsOwnClockOrByALateHeartbeat() {
    LineClock clock = start();
    clock.hear(NOON);
    own = own.minus(Duration.ofHours(1));
    pass(7);
    clock.hear(NOON.plusSeconds(2));

    assertThat(clock.instant()).isEqualTo(NOON.plusSeconds(7));
  }

  @Test
  void followsACoordinatorWhoseClockIsSetBack() {
    LineClock clock = start();
    clock.hear(NOON.plusSeconds(3600));
    for (int beat = 0; beat < 8; beat++) {
      pass(2);
      clock.hear(own);
    }

    assertThat(clock.instant()).isEqualTo(own);
    assertThat(start().instant()).isEqualTo(own);
  }
}
