package flashline.harness;

import flashline.agent.sim.NoChip;
import flashline.agent.sim.chip.Pins;
import flashline.core.part.Timing;

/** Makes the chip's reads and writes out of the edges on its pins, and holds them to its timing. */
final class BusCycles {
  private static final long NOT_WRITING = -1;
  private static final int NOT_READ = -1;

  private final Lines lines;
  private final Timing timing;
  private final int unwiredData;
  private Pins chip = new NoChip();

  private int address;
  private int data;
  private long dataSince;
  private long writingSince = NOT_WRITING;
  private boolean reading;
  private long readingSince;
  private int answer = NOT_READ;

  BusCycles(Lines lines, Adapter adapter) {
    this.lines = lines;
    timing = adapter.part().timing();
    unwiredData = Pins.FLOATING & ~adapter.width().allOnes();
  }

  void connect(Pins newChip) {
    chip = newChip;
    answer = NOT_READ;
  }

  boolean chipDrivesData() {
    return reading;
  }

  /** Called after every change of the lines. */
  void follow(long now) {
    int newAddress = (int) lines.high(Signal.ADDRESS);
    boolean addressChanged = newAddress != address;
    address = newAddress;
    followData(now);
    followWrite(now, addressChanged);
    followRead(now, addressChanged);
  }

  /** The data lines as the microcontroller finds them. The chip is read once in a cycle. */
  int sample(long now) {
    if (!reading) {
      return data;
    }
    require("A read", now - readingSince, timing.busCycleNanos());
    if (!lines.pullsUp(Signal.DATA) || !lines.drivesAll(Signal.ADDRESS)) {
      throw new Breach("A read had floating lines.");
    }
    if (answer == NOT_READ) {
      answer = chip.read(now, address) | unwiredData;
    }
    return answer;
  }

  private void followData(long now) {
    int newData = (int) (lines.high(Signal.DATA) >> Signal.DATA_SHIFT);
    if (newData != data || !lines.drivesAll(Signal.DATA)) {
      dataSince = now;
    }
    data = newData;
  }

  private void followWrite(long now, boolean addressChanged) {
    boolean writing = lines.drivesLow(Signal.CHIP_ENABLE | Signal.WRITE_ENABLE);
    if (writing && writingSince == NOT_WRITING) {
      writingSince = now;
    } else if (writing && addressChanged) {
      throw new Breach("The address changed during a write pulse.");
    } else if (!writing && writingSince != NOT_WRITING) {
      endWrite(now);
    }
  }

  private void endWrite(long now) {
    require("A write pulse", now - writingSince, timing.writePulseNanos());
    // No datasheet of ours asks for a longer data setup than its write pulse.
    require("The data setup of a write", now - dataSince, timing.writePulseNanos());
    if (!lines.drivesAll(Signal.ADDRESS)) {
      throw new Breach("A write had floating address lines.");
    }
    writingSince = NOT_WRITING;
    chip.write(now, address, data | unwiredData);
  }

  private void followRead(long now, boolean addressChanged) {
    boolean wasReading = reading;
    reading = lines.drivesLow(Signal.CHIP_ENABLE | Signal.OUTPUT_ENABLE);
    if (reading && (lines.drivesAny(Signal.DATA) || writingSince != NOT_WRITING)) {
      throw new Breach("Bus contention: the board drove the data lines with OE# low.");
    }
    if (reading && (addressChanged || !wasReading)) {
      readingSince = now;
      answer = NOT_READ;
    }
  }

  private static void require(String what, long nanos, int leastNanos) {
    if (nanos < leastNanos) {
      throw new Breach("%s took %d ns, and the part needs %d.".formatted(what, nanos, leastNanos));
    }
  }
}
