package flashline.agent.sim.serprog;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.function.LongConsumer;

/** The bytes to and from one host. Answers are held back until the input runs dry. */
final class HostLink {
  static final int ACK = 0x06;
  static final int NAK = 0x15;

  private static final int BUFFER_BYTES = 1 << 16;

  private final InputStream input;
  private final OutputStream output;
  private final LongConsumer idleNanos;
  private final Runnable roundTrip;
  private final ByteBuffer received = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private final ByteBuffer answers = ByteBuffer.allocate(BUFFER_BYTES);

  /**
   * Takes over a link's two streams.
   *
   * @param idleNanos told how long each wait for the host lasted
   * @param roundTrip told when all that was asked has been answered, so that it is the host's turn
   */
  HostLink(InputStream input, OutputStream output, LongConsumer idleNanos, Runnable roundTrip) {
    this.input = input;
    this.output = output;
    this.idleNanos = idleNanos;
    this.roundTrip = roundTrip;
  }

  int readByte() throws IOException {
    if (!received.hasRemaining()) {
      receive();
    }
    return received.get() & 0xFF;
  }

  /** A little-endian number of up to four bytes. */
  long readNumber(int bytes) throws IOException {
    long number = 0;
    for (int i = 0; i < bytes; i++) {
      number |= (long) readByte() << (i * Byte.SIZE);
    }
    return number;
  }

  byte[] readBytes(int count) throws IOException {
    byte[] bytes = new byte[count];
    for (int i = 0; i < count; i++) {
      bytes[i] = (byte) readByte();
    }
    return bytes;
  }

  void skip(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      readByte();
    }
  }

  /** Drops what has arrived so far. */
  void discardInput() throws IOException {
    received.limit(0);
    input.skipNBytes(input.available());
  }

  void writeByte(int value) throws IOException {
    if (!answers.hasRemaining()) {
      flush();
    }
    answers.put((byte) value);
  }

  void writeBytes(byte[] bytes) throws IOException {
    for (byte value : bytes) {
      writeByte(value);
    }
  }

  /** ACK and a little-endian number. */
  void answer(long number, int bytes) throws IOException {
    writeByte(ACK);
    for (int i = 0; i < bytes; i++) {
      writeByte((int) (number >> (i * Byte.SIZE)));
    }
  }

  void answer(byte[] bytes) throws IOException {
    writeByte(ACK);
    writeBytes(bytes);
  }

  void answer(boolean accepted) throws IOException {
    writeByte(accepted ? ACK : NAK);
  }

  private void receive() throws IOException {
    if (answers.position() > 0 && input.available() == 0) {
      roundTrip.run();
      flush();
    }
    long waitingSince = System.nanoTime();
    int count = input.read(received.array());
    if (count < 0) {
      throw new EOFException();
    }
    received.position(0).limit(count);
    idleNanos.accept(System.nanoTime() - waitingSince);
  }

  private void flush() throws IOException {
    output.write(answers.array(), 0, answers.position());
    answers.clear();
  }
}
