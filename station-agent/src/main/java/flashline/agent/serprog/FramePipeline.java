package flashline.agent.serprog;

import flashline.agent.bus.EquipmentException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends frames ahead of their answers, within the board's receive buffer.
 *
 * <p>A board that gets a damaged frame has done nothing from that frame on, so those are sent
 * again. A damaged answer is a failure: reading a busy chip changes it, so nothing may run twice.
 */
final class FramePipeline {
  private static final Logger LOG = LoggerFactory.getLogger(FramePipeline.class);
  private static final int HEADER_BYTES = 4;
  private static final int CHECK_BYTES = 2;
  private static final int FRAMING_BYTES = 1 + HEADER_BYTES + CHECK_BYTES;
  private static final int MOST_SENDINGS = 4;
  private static final int DONE = 0;

  private final Connection connection;
  private final int windowBytes;
  private final Queue<Sent> unanswered = new ArrayDeque<>();
  private int usedWindowBytes;
  private byte nextSequence;

  private record Sent(
      Request request, byte sequence, ByteBuffer frame, Consumer<ByteBuffer> onAnswer) {
    /** Answers count too, so that they cannot overflow this side's buffer either. */
    int windowBytes() {
      return Math.max(frame.limit(), FRAMING_BYTES + request.answerBytes());
    }
  }

  FramePipeline(Connection connection, int windowBytes) {
    this.connection = connection;
    this.windowBytes = windowBytes;
  }

  /** The longest payload with which one frame can arrive while the board works on another. */
  int overlappingPayloadBytes() {
    return windowBytes / 2 - FRAMING_BYTES;
  }

  /** Sends a request. Its answer is handed over during this call or a later one, in order. */
  void post(Request request, Consumer<ByteBuffer> onAnswer) {
    connection.requireOpen();
    byte sequence = nextSequence++;
    Sent sent = new Sent(request, sequence, encode(request, sequence), onAnswer);
    while (usedWindowBytes + sent.windowBytes() > windowBytes) {
      collectOldest();
    }
    unanswered.add(sent);
    usedWindowBytes += sent.windowBytes();
    send(sent);
  }

  /** Sends a request, and waits for it and for all before it. */
  ByteBuffer ask(Request request) {
    ByteBuffer answer = Request.newPayload(request.answerBytes());
    post(request, answer::put);
    finish();
    return answer.flip();
  }

  /** Waits until every request is answered. */
  void finish() {
    while (!unanswered.isEmpty()) {
      collectOldest();
    }
  }

  boolean isOpen() {
    return connection.isOpen();
  }

  private static ByteBuffer encode(Request request, byte sequence) {
    int length = request.payload().position();
    ByteBuffer frame =
        Request.newPayload(FRAMING_BYTES + length)
            .put((byte) Opcode.FRAME.code())
            .put((byte) request.command().code())
            .put(sequence)
            .putChar((char) length)
            .put(request.payload().duplicate().flip());
    return frame.putChar(new Crc16().add(frame.slice(1, HEADER_BYTES + length)).value());
  }

  private void send(Sent sent) {
    connection.send(sent.frame().array(), sent.frame().limit());
  }

  private void collectOldest() {
    Sent sent = unanswered.element();
    awaitAcceptance(sent);
    ByteBuffer answer = receiveAnswer(sent);
    unanswered.remove();
    usedWindowBytes -= sent.windowBytes();
    sent.onAnswer().accept(answer);
  }

  private void awaitAcceptance(Sent sent) {
    for (int sendings = 1; ; sendings++) {
      byte first = connection.receiveAll(1, sent.request().busyMicros()).get();
      if (first == Opcode.ACK) {
        return;
      }
      if (first != Opcode.NAK) {
        throw damagedAnswer(sent);
      }
      if (sendings == MOST_SENDINGS) {
        throw connection.failure(
            "command %s reached it damaged %d times; check the cable, or use a lower baud rate"
                .formatted(sent.request().command(), sendings));
      }
      LOG.warn("A frame reached {} damaged, and is sent again.", connection);
      unanswered.forEach(this::send);
    }
  }

  private ByteBuffer receiveAnswer(Sent sent) {
    ByteBuffer header = connection.receiveAll(HEADER_BYTES, 0);
    boolean done = header.get() == DONE;
    int length = done ? sent.request().answerBytes() : 0;
    if (header.get() != sent.sequence() || header.getChar() != length) {
      throw damagedAnswer(sent);
    }
    ByteBuffer payload = connection.receiveAll(length, 0);
    char check = new Crc16().add(header).add(payload).value();
    if (connection.receiveAll(CHECK_BYTES, 0).getChar() != check) {
      throw damagedAnswer(sent);
    }
    if (!done) {
      throw connection.failure(
          "it refused command %s; it may have restarted, or switched the socket off after a silence"
              .formatted(sent.request().command()));
    }
    return payload;
  }

  private EquipmentException damagedAnswer(Sent sent) {
    return connection.failure(
        "its answer to command %s was damaged; check the cable, or use a lower baud rate"
            .formatted(sent.request().command()));
  }
}
