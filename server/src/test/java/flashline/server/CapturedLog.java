package flashline.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Everything that this process logs while it is open. */
final class CapturedLog implements AutoCloseable {
  private final PrintStream original = System.err;
  private final ByteArrayOutputStream captured = new ByteArrayOutputStream();

  CapturedLog() {
    System.setErr(new PrintStream(captured, true, UTF_8));
  }

  String text() {
    return captured.toString(UTF_8);
  }

  @Override
  public void close() {
    System.setErr(original);
  }
}
