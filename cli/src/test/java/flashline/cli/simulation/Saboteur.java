package flashline.cli.simulation;

import flashline.core.job.JobState;
import java.time.Duration;
import java.util.List;

/** Carries out the faults that come at a time of their own. Each one that lasts ends by itself. */
final class Saboteur {
  private static final int MOST_FAULTS = 12;

  /** Turns a lasting fault on and off. */
  private interface Switch {
    void set(boolean on);
  }

  private final SimulatedLine line;
  private final Supervisor supervisor;
  private final World world;

  Saboteur(SimulatedLine line, Supervisor supervisor) {
    this.line = line;
    this.supervisor = supervisor;
    this.world = line.world;
  }

  void plan(Duration period) {
    List<Fault> kinds = Fault.TIMED.stream().filter(world::allows).toList();
    int count = kinds.isEmpty() ? 0 : world.dice.between(0, MOST_FAULTS);
    for (int planned = 0; planned < count; planned++) {
      Fault fault = world.dice.pick(kinds);
      world.time.after(world.dice.millis(0, period.toMillis()), () -> inflict(fault));
    }
  }

  private void inflict(Fault fault) {
    switch (fault) {
      case STATION_CRASH -> station(fault).crash();
      case STATION_STOP -> station(fault).stop();
      case STATION_SILENT -> silence(station(fault));
      case STATION_DISK_FULL -> forAWhile(fault, station(fault).journal::setFull);
      case STATION_CLOCK_JUMP -> station(fault).clock.jump();
      case LINK_CUT -> station(fault).dropConnections(Connection::reset);
      case COORDINATOR_CRASH -> coordinator(fault).crash();
      case COORDINATOR_JOURNAL_LOST ->
          coordinator(fault).replaceDisk(line.equipment.coordinatorJournal(world.dice.uuid()));
      case COORDINATOR_DISK_FULL -> forAWhile(fault, coordinator(fault).journal::setFull);
      case COORDINATOR_CLOCK_JUMP -> coordinator(fault).clock.jump();
      case COORDINATOR_CUT_FROM_DATABASE -> forAWhile(fault, coordinator(fault)::setCutOff);
      case DATABASE_AWAY -> forAWhile(fault, database(fault)::setAway);
      case DATABASE_CLOCK_JUMP -> database(fault).tables().clock.jump();
      case JOB_PAUSED -> pause(job(fault));
      case JOB_CANCELLED -> supervisor.setState(job(fault), JobState.CANCELLED);
      case STATION_RELEASED -> supervisor.release(station(fault).name);
      case STATION_DISABLED -> disable(station(fault));
      case SOCKET_DISABLED -> disableSocketOf(station(fault));
      default -> throw new IllegalArgumentException(fault + " has no time of its own");
    }
  }

  /** A station that has gone silent is the one that a person is likely to release. */
  private void silence(StationMachine station) {
    forAWhile(Fault.STATION_SILENT, station::setSilent);
    if (world.strikes(Fault.STATION_RELEASED, 2, station.name)) {
      world.time.after(world.dice.millis(8_000, 16_000), () -> supervisor.release(station.name));
    }
  }

  private void pause(long job) {
    forAWhile(
        Fault.JOB_PAUSED, on -> supervisor.setState(job, on ? JobState.PAUSED : JobState.RUNNING));
  }

  private void disable(StationMachine station) {
    forAWhile(Fault.STATION_DISABLED, on -> supervisor.setEnabled(station.name, !on));
  }

  private void disableSocketOf(StationMachine station) {
    int socket = world.dice.between(1, station.sockets());
    forAWhile(Fault.SOCKET_DISABLED, on -> supervisor.setSocketEnabled(station.name, socket, !on));
  }

  private void forAWhile(Fault fault, Switch trouble) {
    trouble.set(true);
    world.time.after(
        world.dice.millis(100, world.dice.oneIn(2) ? 30_000 : 3_000),
        () -> {
          world.note("line", "is rid of:", fault);
          trouble.set(false);
        });
  }

  private StationMachine station(Fault fault) {
    return victim(fault, line.stations);
  }

  private CoordinatorMachine coordinator(Fault fault) {
    return victim(fault, line.coordinators);
  }

  private <M extends Machine<?>> M victim(Fault fault, List<M> machines) {
    M machine = world.dice.pick(machines);
    world.strike(fault, machine.name);
    return machine;
  }

  private DatabaseMachine database(Fault fault) {
    world.strike(fault, "database");
    return line.database;
  }

  private long job(Fault fault) {
    world.strike(fault, "supervisor");
    return supervisor.anyJob();
  }
}
