package flashline.cli.simulation;

import flashline.core.error.UnavailableException;
import flashline.core.thread.Loop;
import java.time.Duration;

/** Takes turns as a {@link Loop} does, with no thread. Only unavailability is forgiven. */
final class SimulatedLoop {
  private static final Duration REST_AFTER_TROUBLE = Duration.ofSeconds(1);

  private final Life life;
  private final Loop.Turn turn;
  private boolean resting;
  private boolean woken;
  private long turnsPlanned;

  private SimulatedLoop(Life life, Loop.Turn turn) {
    this.life = life;
    this.turn = turn;
  }

  static SimulatedLoop start(Life life, Loop.Turn turn) {
    SimulatedLoop loop = new SimulatedLoop(life, turn);
    life.soon(loop.nextTurn());
    return loop;
  }

  void wake() {
    woken = true;
    if (resting) {
      resting = false;
      life.soon(nextTurn());
    }
  }

  /** Takes the place of the turn that was planned before. */
  private Runnable nextTurn() {
    long number = ++turnsPlanned;
    return () -> {
      if (number == turnsPlanned) {
        takeTurn();
      }
    };
  }

  private void takeTurn() {
    resting = false;
    woken = false;
    try {
      Duration rest = turn.take();
      resting = !woken;
      life.after(woken ? Duration.ZERO : rest, nextTurn());
    } catch (UnavailableException e) {
      life.after(REST_AFTER_TROUBLE, nextTurn());
    }
  }
}
