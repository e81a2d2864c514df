package flashline.agent.sim;

import flashline.agent.bus.ResetLevel;
import flashline.agent.sim.chip.Pins;
import flashline.core.part.BusWidth;

/** The contacts of an empty socket, which pull-ups hold high. */
public final class NoChip implements Pins {
  @Override
  public void supply(long now, int millivolts, BusWidth width) {}

  @Override
  public void driveReset(long now, ResetLevel level) {}

  @Override
  public void write(long now, int cellAddress, int value) {}

  @Override
  public int read(long now, int cellAddress) {
    return FLOATING;
  }

  @Override
  public boolean signalsBusy(long now) {
    return false;
  }
}
