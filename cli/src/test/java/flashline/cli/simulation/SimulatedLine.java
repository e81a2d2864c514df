package flashline.cli.simulation;

import flashline.agent.station.outbox.OutboxEntry;
import flashline.core.part.SocketCapabilities;
import flashline.core.protocol.Received;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The machines of one run: one or two coordinators, and one to three stations. */
final class SimulatedLine {
  private static final Duration RELEASE_AFTER = Duration.ofSeconds(15);

  final World world;
  final Equipment equipment;
  final Chips chips;
  final DatabaseMachine database;
  final List<CoordinatorMachine> coordinators = new ArrayList<>();
  final List<StationMachine> stations = new ArrayList<>();

  /** Null if only a person releases grants. */
  final Duration releaseAfter;

  SimulatedLine(World world, Equipment equipment) {
    this.world = world;
    this.equipment = equipment;
    this.chips = new Chips(world);
    Tables tables = new Tables(world);
    this.database = new DatabaseMachine(tables, equipment.database(tables));
    this.releaseAfter = world.dice.oneIn(2) ? RELEASE_AFTER : null;
    IntStream.rangeClosed(1, world.dice.between(1, 2)).forEach(this::addCoordinator);
    IntStream.rangeClosed(1, world.dice.between(1, 3)).forEach(this::addStation);
  }

  private void addCoordinator(int number) {
    MemoryJournal<Received> journal = equipment.coordinatorJournal(world.dice.uuid());
    coordinators.add(
        new CoordinatorMachine(world, "coordinator-" + number, journal, database, releaseAfter));
  }

  /** Its first socket takes every product, and the others may take only one part. */
  private void addStation(int number) {
    List<SocketCapabilities> sockets = new ArrayList<>(List.of(Product.universalSocket()));
    for (int more = world.dice.between(0, 2); more > 0; more--) {
      sockets.add(world.dice.oneIn(3) ? anyProduct().socket() : Product.universalSocket());
    }
    List<CoordinatorMachine> addresses = new ArrayList<>(coordinators);
    Collections.rotate(addresses, number);
    MemoryJournal<OutboxEntry> journal = equipment.stationJournal(world.dice.uuid());
    stations.add(new StationMachine(world, "bench-" + number, journal, sockets, addresses, chips));
  }

  Product anyProduct() {
    return world.dice.pick(List.of(Product.values()));
  }

  void start() {
    world.note(
        "line",
        "releases the grants of a silent station after",
        releaseAfter == null ? "no time limit" : releaseAfter);
    coordinators.forEach(machine -> world.time.after(Duration.ZERO, machine::start));
    stations.forEach(machine -> world.time.after(Duration.ZERO, machine::start));
  }

  /** Whether every job and grant has ended, and every report is recorded. */
  boolean isDone() {
    Tables tables = database.tables();
    return tables.jobs.stream().allMatch(job -> job.state.hasEnded())
        && tables.openGrants.isEmpty()
        && stations.stream()
            .allMatch(station -> station.isDoneAt(tables.recordedThrough(station.name)));
  }
}
