package flashline.harness;

import flashline.agent.bus.Socket;
import flashline.agent.serprog.Link;
import flashline.agent.serprog.SerprogSocket;
import flashline.agent.sim.chip.Pins;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * A board that runs only while its host waits for it, on the host's thread. Its clock therefore
 * shows the same time on every run, however busy the machine is.
 */
public final class LockstepBoard implements Link {
  /** As much as the agent allows itself on a serial port. */
  private static final int BUFFER_BYTES = 2048;

  private final Board board;
  private ByteBuffer received = ByteBuffer.allocate(0);
  private long bytesSent;

  public LockstepBoard(Firmware firmware, Adapter adapter, Pins chip) {
    board = new Board(firmware, adapter);
    board.seat(chip);
  }

  /** Closing the socket unplugs the board. */
  public Socket connect() {
    return new SerprogSocket("the emulated board", () -> this, OptionalInt.empty());
  }

  /** The microcontroller's time. */
  public Duration time() {
    return board.time();
  }

  /** From the host to the board. */
  public long bytesSent() {
    return bytesSent;
  }

  @Override
  public int bufferBytes() {
    return BUFFER_BYTES;
  }

  @Override
  public void send(byte[] bytes, int length) {
    board.send(Arrays.copyOf(bytes, length));
    bytesSent += length;
  }

  @Override
  public int poll(byte[] into, int offset, int length) {
    if (!received.hasRemaining()) {
      board.work();
      received = ByteBuffer.wrap(board.takeOutput());
    }
    int count = Math.min(length, received.remaining());
    received.get(into, offset, count);
    return count;
  }

  @Override
  public void close() {
    board.close();
  }
}
