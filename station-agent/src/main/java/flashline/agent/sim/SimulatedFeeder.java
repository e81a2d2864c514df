package flashline.agent.sim;

import flashline.agent.bus.Bin;
import flashline.agent.bus.Feeder;
import flashline.agent.sim.chip.SimulatedChip;
import org.jspecify.annotations.Nullable;

/** Takes chips from a lot to a socket, and from there to the tray. */
final class SimulatedFeeder implements Feeder {
  private final SimulatedSocket socket;
  private final ChipLot lot;
  private final @Nullable Tray tray;
  private @Nullable SimulatedChip seated;

  SimulatedFeeder(SimulatedSocket socket, ChipLot lot, @Nullable Tray tray) {
    this.socket = socket;
    this.lot = lot;
    this.tray = tray;
  }

  @Override
  public void changeLot() {
    lot.renumber();
  }

  /** A chip that was never taken out stays where it is. */
  @Override
  public void load() {
    if (seated == null) {
      seated = lot.next();
      socket.insert(seated);
    }
  }

  @Override
  public void unload(Bin bin) {
    SimulatedChip leaving = seated;
    seated = null;
    socket.remove();
    if (leaving != null && tray != null) {
      tray.add(leaving, bin);
    }
  }
}
