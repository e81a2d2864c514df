package flashline.agent.sim.serprog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Answers one host's serprog requests, in order, until it hangs up. */
final class Conversation {
  private static final int ADDRESS_BYTES = 3;
  private static final int ADDRESS_LINES = 24;
  private static final int LONGEST_READ_BYTES = 1 << 16;
  private static final int NAME_BYTES = 16;
  private static final int BITMAP_BYTES = 32;
  private static final int PARALLEL_BUS = 1;

  private final HostLink link;
  private final ServedSocket socket;
  private final Buffers buffers;
  private final OperationBuffer operations;
  private final Frames frames;
  private final @Nullable Opcode[] offered = new Opcode[256];

  Conversation(HostLink link, ServedSocket socket, Protocol protocol, Buffers buffers) {
    this.link = link;
    this.socket = socket;
    this.buffers = buffers;
    operations = new OperationBuffer(buffers.operationBytes());
    frames = new Frames(link, socket);
    for (Opcode opcode : Opcode.values()) {
      if (opcode != Opcode.FRAME || protocol == Protocol.EXTENDED) {
        offered[opcode.code] = opcode;
      }
    }
  }

  /** Returns when the host has closed the link. */
  void run() throws IOException {
    try {
      while (true) {
        answer(offered[link.readByte()]);
      }
    } catch (EOFException hungUp) {
      // That is how every conversation ends.
    }
  }

  private void answer(@Nullable Opcode opcode) throws IOException {
    boolean safeAmongFrames =
        opcode == Opcode.FRAME || opcode == Opcode.NO_OP || opcode == Opcode.SYNC;
    if (frames.inFrameMode() && !safeAmongFrames) {
      frames.refuseDamage();
    } else if (opcode == null) {
      link.answer(false);
    } else {
      dispatch(opcode);
    }
  }

  private void dispatch(Opcode opcode) throws IOException {
    switch (opcode) {
      case NO_OP -> link.answer(true);
      case VERSION -> link.answer(1, 2);
      case OPCODES -> link.answer(bitmap());
      case NAME -> link.answer(Arrays.copyOf("flashline-sim".getBytes(UTF_8), NAME_BYTES));
      case RECEIVE_BUFFER -> link.answer(buffers.receiveBytes(), 2);
      case BUSES -> link.answer(PARALLEL_BUS, 1);
      case ADDRESS_LINES ->
          link.answer(Math.min(ADDRESS_LINES, socket.capabilities().addressLines()), 1);
      case OPERATION_BUFFER -> link.answer(buffers.operationBytes(), 2);
      case LONGEST_WRITE -> link.answer(longestWrite(), ADDRESS_BYTES);
      case LONGEST_READ -> link.answer(LONGEST_READ_BYTES, ADDRESS_BYTES);
      case READ_BYTE -> read(readAddress(), 1);
      case READ_BYTES -> read(readAddress(), readAddress());
      case CLEAR_OPERATIONS -> clearOperations();
      case QUEUE_WRITE -> link.answer(operations.addWrite(readAddress(), link.readByte()));
      case QUEUE_WRITES -> queueWrites(readAddress(), readAddress());
      case QUEUE_DELAY -> link.answer(operations.addDelay(link.readNumber(Integer.BYTES)));
      case RUN_OPERATIONS -> runOperations();
      case SYNC -> sync();
      case CHOOSE_BUS -> link.answer((link.readByte() & PARALLEL_BUS) != 0);
      case PIN_DRIVERS -> setPinDrivers(link.readByte() != 0);
      case FRAME -> frames.answerNext();
    }
  }

  private byte[] bitmap() {
    BitSet bits = new BitSet();
    Arrays.stream(offered).filter(Objects::nonNull).forEach(opcode -> bits.set(opcode.code));
    return Arrays.copyOf(bits.toByteArray(), BITMAP_BYTES);
  }

  private void read(int address, int length) throws IOException {
    if (length == 0 || length > LONGEST_READ_BYTES) {
      link.answer(false);
      return;
    }
    byte[] bytes = new byte[length];
    socket.bus().read(address, bytes);
    link.answer(bytes);
  }

  private void queueWrites(int length, int address) throws IOException {
    if (length == 0 || length > longestWrite()) {
      // The data follows all the same, and must not be taken for requests.
      link.skip(length);
      link.answer(false);
    } else {
      link.answer(operations.addWrites(address, link.readBytes(length)));
    }
  }

  private void clearOperations() throws IOException {
    operations.clear();
    link.answer(true);
  }

  private void runOperations() throws IOException {
    operations.run(socket.bus());
    link.answer(true);
  }

  private void sync() throws IOException {
    frames.endFrameMode();
    link.answer(false);
    link.answer(true);
  }

  private void setPinDrivers(boolean on) throws IOException {
    if (!on) {
      socket.powerDown();
    }
    link.answer(true);
  }

  private int longestWrite() {
    return buffers.operationBytes() - OperationBuffer.WRITE_RUN_HEADER_BYTES;
  }

  /** Lengths have the same form. */
  private int readAddress() throws IOException {
    return (int) link.readNumber(ADDRESS_BYTES);
  }
}
