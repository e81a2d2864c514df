package flashline.cli.simulation;

import flashline.agent.station.outbox.Outbox;
import flashline.agent.station.panel.Panel;
import flashline.core.protocol.SocketStatus;

/** What the threads of one start of an agent share. */
record AgentProcess(StationMachine machine, Life life, Outbox outbox, Panel panel) {
  World world() {
    return machine.world;
  }

  long busySockets() {
    return panel.statuses().stream()
        .filter(status -> status.state() == SocketStatus.State.BUSY)
        .count();
  }
}
