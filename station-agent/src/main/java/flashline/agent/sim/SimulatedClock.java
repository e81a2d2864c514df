package flashline.agent.sim;

/**
 * One socket's time, which passes only when the bus is used. Below the highest speed it holds its
 * thread back. Every wait aims at a moment counted from one anchor, so oversleeping never adds up.
 */
final class SimulatedClock {
  /** The wall time between waits: short enough to look smooth, long enough to cost nothing. */
  private static final long WALL_STRIDE_NANOS = 20_000_000;

  private final Speed speed;
  private final WallClock wall;
  private long now;
  private long nextWaitAt = Long.MAX_VALUE;
  private long anchor;
  private long wallAnchor;

  SimulatedClock(Speed speed, WallClock wall) {
    this.speed = speed;
    this.wall = wall;
  }

  long now() {
    return now;
  }

  /** Returns the new time. */
  long advance(long nanos) {
    now += nanos;
    if (now >= nextWaitAt) {
      waitForWall();
    }
    return now;
  }

  /** Starts counting afresh, so that time spent idle is not made up for by hurrying. */
  void anchor() {
    anchor = now;
    wallAnchor = wall.nanoTime();
    waitForWall();
  }

  /** Waits until the wall has caught up, or the thread is interrupted. */
  void waitForWall() {
    if (!speed.isMax()) {
      wall.sleepUntil(wallAnchor + (long) ((now - anchor) / speed.factor()));
      nextWaitAt = now + (long) (WALL_STRIDE_NANOS * speed.factor());
    }
  }
}
