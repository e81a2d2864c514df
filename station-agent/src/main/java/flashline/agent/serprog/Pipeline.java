package flashline.agent.serprog;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;

/**
 * Sends requests without waiting for each answer, and never has more bytes unanswered than the
 * programmer can hold.
 */
final class Pipeline {
  /** What a programmer is taken to hold until it has said. */
  static final int SMALLEST_RECEIVE_BUFFER = 16;

  private final Connection connection;
  private final ByteBuffer unsent;
  private final byte[] answers;
  private final Queue<Opcode> unanswered = new ArrayDeque<>();
  private int unansweredBytes;
  private int windowBytes = SMALLEST_RECEIVE_BUFFER;
  private long busyMicros;

  Pipeline(Connection connection) {
    this.connection = connection;
    this.unsent = ByteBuffer.allocate(connection.bufferBytes());
    this.answers = new byte[connection.bufferBytes()];
  }

  void setReceiveBuffer(int bytes) {
    windowBytes = Math.min(bytes, connection.bufferBytes());
  }

  /** How many bytes may be unanswered. */
  int windowBytes() {
    return windowBytes;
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
    connection.requireOpen();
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
    return connection.receiveAll(answerBytes, busyMicros).array();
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
      int count = connection.receive(answers, 0, unanswered.size(), busyMicros);
      for (int i = 0; i < count; i++) {
        Opcode opcode = unanswered.remove();
        unansweredBytes -= opcode.sizeInBytes();
        if (answers[i] == Opcode.NAK) {
          throw connection.failure("it refused request " + opcode);
        } else if (answers[i] != Opcode.ACK) {
          throw connection.failure(
              "it answered request %s with %02Xh".formatted(opcode, answers[i]));
        }
      }
    }
  }

  private void send() {
    if (unsent.position() > 0) {
      connection.send(unsent.array(), unsent.position());
      unsent.clear();
    }
  }

  boolean isOpen() {
    return connection.isOpen();
  }
}
