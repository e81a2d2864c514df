package flashline.cli.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** One machine's time of day. */
final class WallClock implements InstantSource {
  private final World world;
  private Instant origin = Instant.parse("2026-03-02T06:00:00Z");

  WallClock(World world) {
    this.world = world;
  }

  @Override
  public Instant instant() {
    return origin.plusNanos(world.time.nanos());
  }

  /** By half a minute to two hours, either way, and for good. */
  void jump() {
    Duration distance = world.dice.millis(30_000, 7_200_000);
    origin = world.dice.oneIn(2) ? origin.plus(distance) : origin.minus(distance);
    world.note("", "the clock now says", instant());
  }
}
