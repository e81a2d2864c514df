package flashline.agent.serprog;

import flashline.agent.bus.EquipmentException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;

/**
 * Sends requests without waiting for each answer, and never has more bytes unanswered than the
 * programmer can hold. After any trouble the two sides are out of step, so the link is closed.
 */
final class Pipeline implements AutoCloseable {
  /** What a programmer is taken to hold until it has said. */
  static final int SMALLEST_RECEIVE_BUFFER = 16;

  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final String name;
  private final Link link;
  private final ByteBuffer unsent;
  private final byte[] answers;
  private final Queue<Opcode> unanswered = new ArrayDeque<>();
  private int unansweredBytes;
  private int windowBytes = SMALLEST_RECEIVE_BUFFER;
  private long busyMicros;
  private boolean open = true;

  /** The link is in step. The name starts each message. */
  Pipeline(String name, Link link) {
    this.name = name;
    this.link = link;
    this.unsent = ByteBuffer.allocate(link.bufferBytes());
    this.answers = new byte[link.bufferBytes()];
  }

  void setReceiveBuffer(int bytes) {
    windowBytes = Math.min(bytes, link.bufferBytes());
  }

  /** Allows for work that will keep the programmer from answering. */
  void expectBusy(long micros) {
    busyMicros += micros;
  }

  void post(Opcode opcode) {
    post(opcode, 0, 0);
  }

  /** A request whose whole answer is ACK, which is checked later. */
  void post(Opcode opcode, int first, int second) {
    if (!open) {
      throw failure("the link is closed");
    }
    if (unansweredBytes + opcode.sizeInBytes() > windowBytes) {
      // Half of the window stays on its way, so the programmer is never idle.
      collect(Math.min(windowBytes / 2, windowBytes - opcode.sizeInBytes()));
    }
    opcode.encode(unsent, first, second);
    unanswered.add(opcode);
    unansweredBytes += opcode.sizeInBytes();
  }

  /** Sends a request, and waits for it and for all before it. */
  byte[] ask(Opcode opcode, int first, int second, int answerBytes) {
    post(opcode, first, second);
    finish();
    byte[] answer = new byte[answerBytes];
    for (int filled = 0; filled < answerBytes; ) {
      filled += receive(answer, filled, answerBytes - filled);
    }
    return answer;
  }

  /** Asks a question with no parameters, whose answer is a little-endian number. */
  int askNumber(Opcode opcode, int answerBytes) {
    byte[] answer = Arrays.copyOf(ask(opcode, 0, 0, answerBytes), Integer.BYTES);
    return ByteBuffer.wrap(answer).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }

  /** Waits until every request is answered. */
  void finish() {
    collect(0);
    busyMicros = 0;
  }

  private void collect(int bytesLeftUnanswered) {
    send();
    while (unansweredBytes > bytesLeftUnanswered) {
      int count = receive(answers, 0, unanswered.size());
      for (int i = 0; i < count; i++) {
        Opcode opcode = unanswered.remove();
        unansweredBytes -= opcode.sizeInBytes();
        if (answers[i] == Opcode.NAK) {
          throw failure("it refused request " + opcode);
        } else if (answers[i] != Opcode.ACK) {
          throw failure("it answered request %s with %02Xh".formatted(opcode, answers[i]));
        }
      }
    }
  }

  private void send() {
    try {
      if (unsent.position() > 0) {
        link.send(unsent.array(), unsent.position());
        unsent.clear();
      }
    } catch (IOException e) {
      throw failure(String.valueOf(e.getMessage()));
    }
  }

  private int receive(byte[] into, int offset, int length) {
    Duration patience = PATIENCE.plus(busyMicros, ChronoUnit.MICROS);
    try {
      int count = link.receive(into, offset, length, patience);
      if (count == 0) {
        throw failure("it was silent for %d s".formatted(patience.toSeconds()));
      }
      return count;
    } catch (IOException e) {
      throw failure(String.valueOf(e.getMessage()));
    }
  }

  /** Closes the link. To be thrown. */
  EquipmentException failure(String reason) {
    close();
    return new EquipmentException("The programmer at %s failed: %s.".formatted(name, reason));
  }

  boolean isOpen() {
    return open;
  }

  @Override
  public void close() {
    open = false;
    link.close();
  }
}
