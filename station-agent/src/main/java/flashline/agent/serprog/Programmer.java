package flashline.agent.serprog;

import flashline.agent.bus.EquipmentException;
import flashline.core.part.BusWidth;
import flashline.core.part.SocketCapabilities;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** A serprog programmer at the end of an open link, and what it has said about itself. */
final class Programmer {
  private static final int PROTOCOL_VERSION = 1;
  private static final int PARALLEL_BUS = 0x01;
  private static final int BITMAP_BYTES = 32;
  private static final int NAME_BYTES = 16;
  private static final int ADDRESS_BITS = 24;
  private static final int SMALLEST_OP_BUFFER = 300;
  private static final String SIMULATOR_NAME = "flashline-sim";
  private static final List<Opcode> NEEDED =
      List.of(
          Opcode.READ_BYTE,
          Opcode.READ_BYTES,
          Opcode.CLEAR_OP_BUFFER,
          Opcode.QUEUE_WRITE,
          Opcode.QUEUE_DELAY,
          Opcode.RUN_OP_BUFFER);

  private final Pipeline pipeline;
  private final BitSet opcodes;
  private final boolean simulated;
  private final int addressLines;
  private final int opBufferBytes;
  private final int longestRead;

  private Programmer(Pipeline pipeline) {
    this.pipeline = pipeline;
    int version = pipeline.askNumber(Opcode.VERSION, 2);
    if (version != PROTOCOL_VERSION) {
      throw pipeline.failure("it speaks serprog version %d, not 1".formatted(version));
    }
    opcodes = BitSet.valueOf(pipeline.ask(Opcode.SUPPORTED_OPCODES, 0, 0, BITMAP_BYTES));
    chooseParallelBus();
    pipeline.setReceiveBuffer(
        askBuffer(Opcode.RECEIVE_BUFFER_SIZE, Pipeline.SMALLEST_RECEIVE_BUFFER));
    opBufferBytes = askBuffer(Opcode.OP_BUFFER_SIZE, SMALLEST_OP_BUFFER);
    // If it does not say, the cycle's own test of the address lines finds any that are missing.
    addressLines = Math.min(askOr(Opcode.ADDRESS_LINES, 1, ADDRESS_BITS), ADDRESS_BITS);
    int limit = askOr(Opcode.LONGEST_READ, 3, 0);
    longestRead = limit == 0 ? (1 << ADDRESS_BITS) - 1 : limit;
    simulated = askName().startsWith(SIMULATOR_NAME);
    pipeline.post(Opcode.CLEAR_OP_BUFFER);
    pipeline.finish();
  }

  /** Opens a link, gets in step and asks. The name starts each message. */
  static Programmer connect(String name, Link.Opener opener) {
    Link link = null;
    try {
      link = opener.open();
      new Synchronizer(link).synchronize();
    } catch (IOException e) {
      if (link != null) {
        link.close();
      }
      throw new EquipmentException(
          "The programmer at %s cannot be reached: %s.".formatted(name, e.getMessage()), e);
    }
    return new Programmer(new Pipeline(name, link));
  }

  private void chooseParallelBus() {
    if ((askOr(Opcode.BUSES, 1, PARALLEL_BUS) & PARALLEL_BUS) == 0) {
      throw pipeline.failure("it has no parallel bus");
    }
    for (Opcode opcode : NEEDED) {
      if (!supports(opcode)) {
        throw pipeline.failure("it lacks request " + opcode);
      }
    }
    if (supports(Opcode.CHOOSE_BUS)) {
      pipeline.post(Opcode.CHOOSE_BUS, PARALLEL_BUS, 0);
    }
  }

  private int askBuffer(Opcode opcode, int whenUnsupported) {
    int bytes = askOr(opcode, 2, whenUnsupported);
    if (bytes < Opcode.READ_BYTES.sizeInBytes()) {
      throw pipeline.failure(
          "its answer to %s is %d bytes, too few for a request".formatted(opcode, bytes));
    }
    return bytes;
  }

  private int askOr(Opcode opcode, int answerBytes, int whenUnsupported) {
    return supports(opcode) ? pipeline.askNumber(opcode, answerBytes) : whenUnsupported;
  }

  private String askName() {
    if (!supports(Opcode.NAME)) {
      return "";
    }
    return new String(pipeline.ask(Opcode.NAME, 0, 0, NAME_BYTES), StandardCharsets.US_ASCII);
  }

  /** Whether the link still works. It may have broken while nobody used it. */
  boolean answers() {
    try {
      return pipeline.askNumber(Opcode.VERSION, 2) == PROTOCOL_VERSION;
    } catch (EquipmentException broken) {
      return false;
    }
  }

  /** Plain serprog has eight data lines and no other pins, and cannot tell its supply. */
  SocketCapabilities capabilities(int supplyMillivolts) {
    return new SocketCapabilities(
        Set.of(BusWidth.X8), addressLines, supplyMillivolts, false, false, false, simulated, null);
  }

  boolean supports(Opcode opcode) {
    return opcodes.get(opcode.code());
  }

  Pipeline pipeline() {
    return pipeline;
  }

  int opBufferBytes() {
    return opBufferBytes;
  }

  int longestRead() {
    return longestRead;
  }
}
