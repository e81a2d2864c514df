package flashline.cli.simulation;

import java.time.Duration;

/** One run: jobs under faults, then calm until the line is done, then the audit. */
final class Simulation {
  private static final Duration FAULTY_PERIOD = Duration.ofSeconds(30);
  private static final Duration TIME_TO_FINISH = Duration.ofMinutes(8);
  private static final Duration LOOK_INTERVAL = Duration.ofSeconds(1);

  private Simulation() {}

  /** Throws if a promise is broken. The same seed always gives the same run. */
  static Totals run(long seed, Equipment equipment, Trace trace) {
    World world = new World(seed, trace);
    SimulatedLine line = new SimulatedLine(world, equipment);
    Supervisor supervisor = new Supervisor(line);
    supervisor.createJob();
    if (world.dice.oneIn(2)) {
      world.time.after(world.dice.millis(0, FAULTY_PERIOD.toMillis()), supervisor::createJob);
    }
    line.start();
    new Saboteur(line, supervisor).plan(FAULTY_PERIOD);
    world.time.runFor(FAULTY_PERIOD);
    world.stopFaults();
    finish(line);
    new Audit(line).run();
    return Totals.of(line);
  }

  private static void finish(SimulatedLine line) {
    Timeline time = line.world.time;
    long deadline = time.nanos() + TIME_TO_FINISH.toNanos();
    while (!line.isDone()) {
      BrokenPromise.unless(
          time.nanos() < deadline,
          "The line is not done %d minutes after the last fault.",
          TIME_TO_FINISH.toMinutes());
      time.runFor(LOOK_INTERVAL);
    }
  }
}
