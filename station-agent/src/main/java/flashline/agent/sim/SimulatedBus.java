package flashline.agent.sim;

import flashline.agent.bus.Bus;
import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.ResetLevel;
import flashline.agent.sim.chip.Pins;
import flashline.core.part.BusWidth;
import flashline.core.part.SocketCapabilities;

/** Bus cycles on a chip's pins, each as short as the part allows. */
final class SimulatedBus implements Bus {
  private final Pins pins;
  private final SimulatedClock clock;
  private final SocketCapabilities capabilities;
  private final BusWidth width;
  private final Runnable powerDown;
  private final int cycleNanos;
  private final int addressMask;
  private final int dataMask;

  SimulatedBus(
      Pins pins,
      SimulatedClock clock,
      SocketCapabilities capabilities,
      int cycleNanos,
      BusWidth width,
      Runnable powerDown) {
    this.pins = pins;
    this.clock = clock;
    this.capabilities = capabilities;
    this.cycleNanos = cycleNanos;
    this.width = width;
    this.powerDown = powerDown;
    addressMask = (int) ((1L << capabilities.addressLines()) - 1);
    dataMask = width.allOnes();
  }

  @Override
  public void write(int cellAddress, int value) {
    int levels = (value & dataMask) | (Pins.FLOATING & ~dataMask);
    pins.write(clock.advance(cycleNanos), cellAddress & addressMask, levels);
  }

  @Override
  public void delay(long nanos) {
    clock.advance(nanos);
  }

  @Override
  public int read(int cellAddress) {
    return pins.read(clock.advance(cycleNanos), cellAddress & addressMask) & dataMask;
  }

  @Override
  public void read(int firstCellAddress, byte[] into) {
    int cells = into.length / width.bytesPerCell();
    boolean wraps = (long) firstCellAddress + cells - 1 > addressMask;
    if (!wraps && pins.copyArray(clock.now(), width, firstCellAddress, into)) {
      clock.advance((long) cells * cycleNanos);
      return;
    }
    for (int cell = 0; cell < cells; cell++) {
      int value = read(firstCellAddress + cell);
      for (int lane = 0; lane < width.bytesPerCell(); lane++) {
        into[cell * width.bytesPerCell() + lane] = (byte) (value >> (lane * Byte.SIZE));
      }
    }
  }

  @Override
  public long nanoTime() {
    return clock.now();
  }

  @Override
  public void driveReset(ResetLevel level) {
    if (!capabilities.resetPin()) {
      throw new EquipmentException("This socket cannot drive the reset pin.");
    }
    if (level == ResetLevel.HIGH_VOLTAGE && !capabilities.twelveVolts()) {
      throw new EquipmentException("This socket has no 12 V.");
    }
    pins.driveReset(clock.advance(cycleNanos), level);
  }

  @Override
  public boolean signalsBusy() {
    return pins.signalsBusy(clock.advance(cycleNanos)) && capabilities.readyBusyPin();
  }

  @Override
  public void close() {
    powerDown.run();
    clock.waitForWall();
  }
}
