package flashline.agent.sim.chip;

import flashline.agent.bus.ResetLevel;
import flashline.core.part.BusWidth;

/**
 * What a socket's contacts reach. Addresses count cells. {@code now} is the moment, in simulated
 * nanoseconds, at which a bus cycle ends or a level changes; it never goes back.
 */
public interface Pins {
  /** What lines read as when nothing drives them. */
  int FLOATING = 0xFFFF;

  /** Sets the supply, 0 for off. The width is the level of BYTE#, on a chip that has that pin. */
  void supply(long now, int millivolts, BusWidth width);

  void driveReset(long now, ResetLevel level);

  void write(long now, int cellAddress, int value);

  /** The levels of all 16 data lines. */
  int read(long now, int cellAddress);

  /**
   * Does what a read of each cell would, at once, if the chip is plainly showing its array.
   *
   * @return false if nothing was done, and each cell must be read by itself
   */
  default boolean copyArray(long now, BusWidth width, int firstCellAddress, byte[] into) {
    return false;
  }

  /** Whether Ready/Busy is pulled low. */
  boolean signalsBusy(long now);
}
