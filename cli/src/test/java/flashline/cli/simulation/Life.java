package flashline.cli.simulation;

import java.time.Duration;

/** One process from its start to its death. Nothing that it has planned happens after that. */
final class Life {
  private static final int MOST_THREADS_BLOCKED = 3;

  /** Unwinds the stack of a process that has died. */
  private static final class Death extends Error {
    private static final long serialVersionUID = 1;

    Death() {
      super(null, null, false, false);
    }
  }

  private final World world;
  private final String name;
  private final Runnable onDeath;
  private boolean alive = true;

  Life(World world, String name, Runnable onDeath) {
    this.world = world;
    this.name = name;
    this.onDeath = onDeath;
  }

  boolean isAlive() {
    return alive;
  }

  void after(Duration delay, Runnable action) {
    world.time.after(delay, () -> run(action));
  }

  /** Hands work to another thread of the process. */
  void soon(Runnable action) {
    after(world.dice.millis(0, 5), action);
  }

  void run(Runnable action) {
    try {
      if (alive) {
        action.run();
      }
    } catch (Death death) {
      world.note(name, "died in mid-step");
    }
  }

  /** A place where a real thread blocks, and so where anything can happen. */
  void step() {
    if (world.time.blocked() < MOST_THREADS_BLOCKED && world.strikes(Fault.STALL, 15, name)) {
      world.time.runFor(world.dice.millis(1, world.dice.oneIn(20) ? 10_000 : 200));
    }
    if (alive && world.strikes(Fault.CRASH_AT_STEP, 150, name)) {
      end();
    }
    if (!alive) {
      throw new Death();
    }
  }

  void end() {
    if (alive) {
      alive = false;
      onDeath.run();
    }
  }
}
