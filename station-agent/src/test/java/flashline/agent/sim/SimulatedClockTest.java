package flashline.agent.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class SimulatedClockTest {
  private static final long MILLI = 1_000_000;

  /** A wall on which every sleep lasts 5 ms too long, as on a loaded machine. */
  private static final class LateWall implements WallClock {
    private long now;

    @Override
    public long nanoTime() {
      return now;
    }

    @Override
    public void sleepUntil(long nanoTime) {
      if (nanoTime > now) {
        now = nanoTime + 5 * MILLI;
      }
    }
  }

  private final LateWall wall = new LateWall();

  @Test
  void oversleepingDoesNotAddUp() {
    SimulatedClock clock = new SimulatedClock(new Speed(2), wall);
    clock.anchor();

    for (int cell = 0; cell < 2_000_000; cell++) {
      clock.advance(10_000);
    }
    clock.waitForWall();

    assertThat(wall.now).isBetween(10_000 * MILLI, 10_005 * MILLI);
  }

  @Test
  void idleTimeIsNotMadeUpFor() {
    SimulatedClock clock = new SimulatedClock(Speed.DATASHEET, wall);
    wall.now = 60_000 * MILLI;
    clock.anchor();

    clock.advance(1000 * MILLI);

    assertThat(wall.now).isEqualTo(61_005 * MILLI);
  }

  @Test
  void neverWaitsAtTheHighestSpeed() {
    SimulatedClock clock = new SimulatedClock(Speed.MAX, wall);
    clock.anchor();

    clock.advance(25_000 * MILLI);
    clock.waitForWall();

    assertThat(wall.now).isZero();
  }

  @Test
  void anInterruptEndsTheWaitAndStaysSet() {
    Thread.currentThread().interrupt();

    WallClock.SYSTEM.sleepUntil(System.nanoTime() + Duration.ofHours(1).toNanos());

    assertThat(Thread.interrupted()).isTrue();
  }
}
