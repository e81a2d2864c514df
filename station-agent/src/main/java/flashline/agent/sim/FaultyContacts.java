package flashline.agent.sim;

import flashline.agent.bus.ResetLevel;
import flashline.agent.sim.chip.Pins;
import flashline.core.part.BusWidth;
import java.util.SplittableRandom;

/** A chip's pins as seen through one {@link SocketFault}. */
final class FaultyContacts implements Pins {
  private static final long NEVER = Long.MAX_VALUE;
  private static final int DIP_MILLIVOLTS = 400;

  private final Pins chip;
  private final SocketFault fault;
  private final SplittableRandom random;
  private BusWidth width = BusWidth.X8;
  private int millivolts;
  private long writes;
  private long dipAt = NEVER;

  FaultyContacts(Pins chip, SocketFault fault) {
    this.chip = chip;
    this.fault = fault;
    random = new SplittableRandom(fault instanceof SocketFault.NoisyReads noise ? noise.seed() : 0);
  }

  @Override
  public void supply(long now, int newMillivolts, BusWidth newWidth) {
    dipIfDue(now);
    millivolts = newMillivolts;
    width = newWidth;
    if (fault instanceof SocketFault.SupplyDip dip) {
      dipAt = millivolts > 0 ? now + dip.after().toNanos() : NEVER;
    }
    chip.supply(now, millivolts, width);
  }

  @Override
  public void driveReset(long now, ResetLevel level) {
    dipIfDue(now);
    chip.driveReset(now, level);
  }

  @Override
  public void write(long now, int cellAddress, int value) {
    dipIfDue(now);
    writes++;
    boolean lost =
        fault instanceof SocketFault.DirtyContact contact
            && writes > contact.goodWrites()
            && writes - contact.goodWrites() <= contact.lostWrites();
    if (!lost) {
      chip.write(now, address(cellAddress), data(value));
    }
  }

  @Override
  public int read(long now, int cellAddress) {
    dipIfDue(now);
    int value = data(chip.read(now, address(cellAddress)));
    if (fault instanceof SocketFault.NoisyReads noise
        && random.nextDouble() < noise.probability()) {
      return value ^ (1 << random.nextInt(width.bytesPerCell() * Byte.SIZE));
    }
    return value;
  }

  @Override
  public boolean signalsBusy(long now) {
    dipIfDue(now);
    return chip.signalsBusy(now);
  }

  private void dipIfDue(long now) {
    if (now >= dipAt) {
      chip.supply(dipAt, DIP_MILLIVOLTS, width);
      chip.supply(dipAt, millivolts, width);
      dipAt = NEVER;
    }
  }

  private int address(int cellAddress) {
    return fault instanceof SocketFault.DeadAddressLine dead
        ? force(cellAddress, dead.line(), dead.high())
        : cellAddress;
  }

  private int data(int value) {
    return fault instanceof SocketFault.DeadDataLine dead
        ? force(value, dead.line(), dead.high())
        : value;
  }

  private static int force(int levels, int line, boolean high) {
    return high ? levels | (1 << line) : levels & ~(1 << line);
  }
}
