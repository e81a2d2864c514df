package flashline.cli.simulation;

import flashline.core.job.JobState;

/** The person who gives the line its orders. Each coordinator is notified, unless that is lost. */
final class Supervisor {
  private final SimulatedLine line;
  private final World world;
  private final Tables tables;
  private final Desk desk;

  Supervisor(SimulatedLine line) {
    this.line = line;
    this.world = line.world;
    this.tables = line.database.tables();
    this.desk = line.database.stores().desk();
  }

  void createJob() {
    Product product = line.anyProduct();
    int quantity = world.dice.between(1, 24);
    announce("creates job", desk.createJob(product, quantity), "for", quantity, "of", product);
  }

  long anyJob() {
    return world.dice.pick(tables.jobs).id;
  }

  void setState(long job, JobState state) {
    if (!desk.progress(job).state().hasEnded()) {
      desk.setState(job, state);
      announce("makes job", job, state);
    }
  }

  void release(String station) {
    announce("releases", desk.release(station), "cycles of", station);
  }

  void setEnabled(String station, boolean enabled) {
    if (tables.stations.containsKey(station)) {
      desk.setEnabled(station, enabled);
      announce(enabled ? "enables" : "disables", station);
    }
  }

  void setSocketEnabled(String station, int socket, boolean enabled) {
    if (tables.stations.containsKey(station)) {
      desk.setSocketEnabled(station, socket, enabled);
      announce(enabled ? "enables" : "disables", station, "socket", socket);
    }
  }

  private void announce(Object... order) {
    world.note("supervisor", order);
    for (CoordinatorMachine coordinator : line.coordinators) {
      if (!world.strikes(Fault.NOTIFICATION_LOST, 2, coordinator.name)) {
        coordinator.process().ifPresent(CoordinatorProcess::ordersChanged);
      }
    }
  }
}
