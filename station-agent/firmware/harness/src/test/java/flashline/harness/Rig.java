package flashline.harness;

import flashline.agent.bus.Bus;
import flashline.agent.bus.Socket;
import flashline.agent.bus.SocketKinds;
import flashline.agent.driver.Fixtures;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.OutsideProgram;
import flashline.core.cycle.Verdict;
import flashline.core.part.BusWidth;
import flashline.core.part.PartCatalog;
import flashline.core.recipe.CycleSettings;

/** An emulated board with a chip in it, and the agent's client at the other end of its cable. */
record Rig(EmulatedBoard board, Socket socket, Adapter adapter) implements AutoCloseable {
  /** Skips the test where the tools are missing. */
  static Firmware firmware() {
    Toolchain.missing()
        .ifPresent(
            tool -> {
              throw OutsideProgram.missing(tool);
            });
    return Firmware.standard();
  }

  static Rig holding(SimulatedChip chip, BusWidth width) {
    return holding(chip, width, firmware());
  }

  static Rig holding(SimulatedChip chip, BusWidth width, Firmware firmware) {
    Adapter adapter = new Adapter(chip.part(), width);
    EmulatedBoard board = EmulatedBoard.plugIn(firmware, adapter);
    board.insert(chip);
    return new Rig(board, open(board.socketSpec()), adapter);
  }

  static Socket open(String spec) {
    return SocketKinds.open(spec, PartCatalog.builtIn()).get(0);
  }

  CycleSettings settings() {
    return CycleSettings.of(adapter.part(), adapter.width());
  }

  Verdict cycle(byte[] image) {
    return Fixtures.cycle(socket, settings(), image);
  }

  Bus powerUp() {
    return socket.powerUp(adapter.part(), adapter.width());
  }

  @Override
  public void close() {
    socket.close();
    board.close();
  }
}
