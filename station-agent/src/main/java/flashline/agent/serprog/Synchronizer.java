package flashline.agent.serprog;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Gets in step with a programmer that may be restarting, or in the middle of an old request. */
final class Synchronizer {
  /** The long silence lets a board that restarted when its port opened leave its boot loader. */
  private static final List<Duration> PATIENCE =
      Stream.of(300, 2000, 700, 1000).map(Duration::ofMillis).toList();

  /** Enough to complete any request's parameters. */
  private static final int NO_OPS = 8;

  private static final int NOTHING = -1;

  private final Link link;

  Synchronizer(Link link) {
    this.link = link;
  }

  void synchronize() throws IOException {
    for (Duration patience : PATIENCE) {
      long deadlineNanos = System.nanoTime() + patience.toNanos();
      byte[] request = new byte[NO_OPS + 1];
      request[NO_OPS] = (byte) Opcode.SYNC.code();
      link.send(request, request.length);
      if (skipToSyncAnswer(deadlineNanos) && answersSyncAtOnce(deadlineNanos)) {
        return;
      }
      while (next(deadlineNanos) != NOTHING) {
        // What looked like the answer was old data, and the rest of it is discarded.
      }
    }
    throw new IOException("it does not answer as a serprog programmer" + link.advice());
  }

  private boolean skipToSyncAnswer(long deadlineNanos) throws IOException {
    int previous = NOTHING;
    for (int current = next(deadlineNanos); current != NOTHING; current = next(deadlineNanos)) {
      if (previous == Opcode.NAK && current == Opcode.ACK) {
        return true;
      }
      previous = current;
    }
    return false;
  }

  private boolean answersSyncAtOnce(long deadlineNanos) throws IOException {
    link.send(new byte[] {(byte) Opcode.SYNC.code()}, 1);
    return next(deadlineNanos) == Opcode.NAK && next(deadlineNanos) == Opcode.ACK;
  }

  private int next(long deadlineNanos) throws IOException {
    Duration left = Duration.ofNanos(deadlineNanos - System.nanoTime());
    byte[] one = new byte[1];
    return left.isNegative() || link.receive(one, 0, 1, left) == 0 ? NOTHING : one[0] & 0xFF;
  }
}
