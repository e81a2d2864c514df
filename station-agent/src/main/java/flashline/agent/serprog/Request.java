package flashline.agent.serprog;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The contents of one frame, and what to expect of its answer.
 *
 * @param payload filled up to its position
 * @param busyMicros the longest that the board may work on it
 */
record Request(Command command, ByteBuffer payload, int answerBytes, long busyMicros) {
  /** One that the board answers at once. */
  Request(Command command, ByteBuffer payload, int answerBytes) {
    this(command, payload, answerBytes, 0);
  }

  static ByteBuffer newPayload(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
