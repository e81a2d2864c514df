package flashline.bench;

import flashline.agent.bus.Bus;
import flashline.agent.bus.Socket;
import flashline.core.part.BusMode;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.TimeLimit;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The baseline: erase the chip, program every cell with four cycles, read it all back. */
final class PlainMethod {
  private final Bus bus;
  private final BusMode mode;

  private PlainMethod(Bus bus, BusMode mode) {
    this.bus = bus;
    this.mode = mode;
  }

  static void run(Socket socket, Part part, BusWidth width, byte[] image) {
    try (Bus bus = socket.powerUp(part, width)) {
      PlainMethod method = new PlainMethod(bus, part.mode(width));
      method.eraseChip(part.timing().chipErase());
      method.program(image);
      bus.read(0, new byte[image.length]);
    }
  }

  /** A healthy simulated chip takes the typical time, so this method loses nothing to polling. */
  private void eraseChip(TimeLimit time) {
    command(0x80);
    command(0x10);
    bus.delay(time.typical().toNanos());
  }

  private void program(byte[] image) {
    ByteBuffer cells = ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN);
    long typicalNanos = mode.program().typical().toNanos();
    for (int address = 0; cells.hasRemaining(); address++) {
      command(0xA0);
      bus.write(address, mode.width() == BusWidth.X8 ? cells.get() & 0xFF : cells.getChar());
      bus.delay(typicalNanos);
      bus.read(address);
    }
  }

  private void command(int code) {
    bus.write(mode.firstUnlockAddress(), 0xAA);
    bus.write(mode.secondUnlockAddress(), 0x55);
    bus.write(mode.firstUnlockAddress(), code);
  }
}
