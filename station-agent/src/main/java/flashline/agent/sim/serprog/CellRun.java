package flashline.agent.sim.serprog;

import flashline.agent.bus.Bus;
import flashline.core.part.BusWidth;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeUnit;

/** The extension's PROGRAM command: a run of cells, programmed next to the chip. */
final class CellRun {
  private static final int HEADER_BYTES = 15;
  private static final int LONGEST_LIMIT_MICROS = 30_000;
  private static final int BYPASS = 0x01;
  private static final int CONTINUES = 0x02;
  private static final int DQ5 = 0x20;
  private static final long POLL_NANOS = 1000;

  private final Bus bus;
  private final BusWidth width;
  private final ByteBuffer data;
  private final int firstAddress;
  private final int flags;
  private final int firstUnlockAddress;
  private final int secondUnlockAddress;
  private final long limitNanos;

  CellRun(Bus bus, BusWidth width, ByteBuffer payload) {
    this.bus = bus;
    this.width = width;
    firstAddress = payload.getInt();
    flags = payload.get();
    firstUnlockAddress = payload.getInt();
    secondUnlockAddress = payload.getInt();
    limitNanos = TimeUnit.MICROSECONDS.toNanos(payload.getChar());
    data = payload;
  }

  static boolean isValid(ByteBuffer payload, BusWidth width) {
    int dataBytes = payload.remaining() - HEADER_BYTES;
    return dataBytes >= 0
        && dataBytes % width.bytesPerCell() == 0
        && payload.getChar(HEADER_BYTES - Short.BYTES) <= LONGEST_LIMIT_MICROS;
  }

  /** Whether the host sent this before it knew how the run before it ended. */
  boolean continuesPrevious() {
    return (flags & CONTINUES) != 0;
  }

  boolean isComplete(int cellsDone) {
    return HEADER_BYTES + cellsDone * width.bytesPerCell() == data.limit();
  }

  /** Returns how many cells came before the first that failed. */
  int program() {
    int done = 0;
    while (data.hasRemaining()) {
      int value = width == BusWidth.X8 ? data.get() & 0xFF : data.getChar();
      if (value != width.allOnes() && !programCell(firstAddress + done, value)) {
        break;
      }
      done++;
    }
    return done;
  }

  private boolean programCell(int address, int value) {
    if ((flags & BYPASS) == 0) {
      bus.write(firstUnlockAddress, 0xAA);
      bus.write(secondUnlockAddress, 0x55);
    }
    bus.write(firstUnlockAddress, 0xA0);
    bus.write(address, value);
    for (long waited = 0; waited < limitNanos; waited += POLL_NANOS) {
      bus.delay(POLL_NANOS);
      int found = bus.read(address);
      if (found == value) {
        return true;
      }
      if ((found & DQ5) != 0) {
        break;
      }
    }
    // The cell may have finished just as DQ5 rose, and its other bits settle one read after DQ7.
    bus.read(address);
    return bus.read(address) == value;
  }
}
