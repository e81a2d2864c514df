package flashline.agent.sim.serprog;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** The extension's frames: their check values and sequence numbers. See docs/hardware.md. */
final class Frames {
  static final int MAX_PAYLOAD_BYTES = 8192;

  private static final int HEADER_BYTES = 4;
  private static final int DONE = 0;
  private static final int REFUSED = 1;
  private static final int REFLECTED_POLYNOMIAL = 0x8408;

  private final HostLink link;
  private final FrameCommands commands;
  private boolean inFrameMode;
  private int expectedSequence;

  Frames(HostLink link, ServedSocket socket) {
    this.link = link;
    commands = new FrameCommands(socket);
  }

  /** Whether the host speaks in frames. Plain requests are then taken for damage. */
  boolean inFrameMode() {
    return inFrameMode;
  }

  void endFrameMode() {
    if (inFrameMode) {
      commands.powerOff();
      inFrameMode = false;
    }
  }

  /** Reads and answers the frame whose opcode has just been read. */
  void answerNext() throws IOException {
    byte[] header = link.readBytes(HEADER_BYTES);
    int sequence = header[1] & 0xFF;
    int length = littleEndian(header).getChar(2);
    if (length > MAX_PAYLOAD_BYTES) {
      refuseDamage();
      return;
    }
    byte[] payload = link.readBytes(length);
    boolean intact = link.readNumber(Short.BYTES) == checkValue(header, payload);
    if (!intact || (inFrameMode && sequence != expectedSequence)) {
      refuseDamage();
      return;
    }
    inFrameMode = true;
    expectedSequence = (sequence + 1) & 0xFF;
    Optional<byte[]> result = commands.run(header[0] & 0xFF, littleEndian(payload));
    send(result.isPresent() ? DONE : REFUSED, sequence, result.orElse(new byte[0]));
  }

  void refuseDamage() throws IOException {
    link.discardInput();
    link.answer(false);
  }

  private void send(int status, int sequence, byte[] payload) throws IOException {
    byte[] header = new byte[HEADER_BYTES];
    littleEndian(header).put((byte) status).put((byte) sequence).putChar((char) payload.length);
    int check = checkValue(header, payload);
    link.answer(header);
    link.writeBytes(payload);
    link.writeByte(check);
    link.writeByte(check >> Byte.SIZE);
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** CRC-16/MCRF4XX, bit by bit as its definition has it. */
  static int checkValue(byte[]... pieces) {
    int crc = 0xFFFF;
    for (byte[] piece : pieces) {
      for (byte value : piece) {
        crc ^= value & 0xFF;
        for (int bit = 0; bit < Byte.SIZE; bit++) {
          crc = (crc >>> 1) ^ (-(crc & 1) & REFLECTED_POLYNOMIAL);
        }
      }
    }
    return crc;
  }
}
