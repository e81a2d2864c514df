package flashline.cli.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A computer with a clock and a journal, whose service manager starts its process after each death.
 */
abstract class Machine<T> {
  final World world;
  final String name;
  final WallClock clock;
  MemoryJournal<T> journal;
  private final List<Connection> connections = new ArrayList<>();
  private Life life;

  Machine(World world, String name, MemoryJournal<T> journal) {
    this.world = world;
    this.name = name;
    this.clock = new WallClock(world);
    this.journal = journal;
  }

  /** Starts the process. */
  abstract void boot(Life process);

  final void start() {
    Life process = new Life(world, name, this::died);
    life = process;
    journal.openFor(process);
    world.note(name, "starts");
    process.run(() -> boot(process));
  }

  final void crash() {
    life.end();
  }

  /** A killed process has its connections closed. After a power cut, its peers hear nothing. */
  private void died() {
    world.note(name, "is down. Journal entries lost:", journal.crash(world.dice));
    dropConnections(world.dice.oneIn(2) ? Connection::reset : Connection::goDark);
    world.time.after(world.dice.millis(100, world.dice.oneIn(3) ? 20_000 : 2_000), this::start);
  }

  final void hold(Connection connection) {
    connections.add(connection);
  }

  final void dropConnections(Consumer<Connection> how) {
    connections.forEach(how);
    connections.clear();
  }
}
