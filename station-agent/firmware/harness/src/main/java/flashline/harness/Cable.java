package flashline.harness;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries a board's UART to one host at a time over loopback TCP. Its thread runs the board.
 *
 * <p>While the board waits for its host, its clock all but stands still, so that a slow machine
 * does not count as a slow board.
 */
final class Cable {
  private static final Logger LOG = LoggerFactory.getLogger(Cable.class);

  /** After each such silence on the wall clock, the board's clock makes one step. */
  private static final int SILENCE_MILLIS = 100;

  private static final Duration STEP = Duration.ofMillis(33);
  private static final int BUFFER_BYTES = 4096;

  private final Board board;
  private final ServerSocket listener;
  private final Thread thread = new Thread(this::serve, "emulated-board");
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private volatile IntUnaryOperator toBoard = IntUnaryOperator.identity();
  private volatile IntUnaryOperator toHost = IntUnaryOperator.identity();

  /** Port 0 takes any free port. */
  Cable(Board board, int port) throws IOException {
    this.board = board;
    listener = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    listener.setSoTimeout(SILENCE_MILLIS);
    thread.setDaemon(true);
    thread.start();
  }

  int port() {
    return listener.getLocalPort();
  }

  /** Each byte passes through the function of its direction, and is lost if that gives -1. */
  void disturb(IntUnaryOperator newToBoard, IntUnaryOperator newToHost) {
    toBoard = newToBoard;
    toHost = newToHost;
  }

  void pull() throws IOException, InterruptedException {
    listener.close();
    thread.join();
  }

  private void serve() {
    try {
      while (!listener.isClosed()) {
        serveNextHost();
      }
    } catch (Breach breach) {
      LOG.debug("The board has stopped, and closing it will say why", breach);
    }
  }

  private void serveNextHost() {
    try (Socket host = listener.accept()) {
      host.setTcpNoDelay(true);
      host.setSoTimeout(SILENCE_MILLIS);
      converse(host.getInputStream(), host.getOutputStream());
    } catch (IOException noHost) {
      // What the last host sent is still worked on, and the answers go nowhere.
      board.pass(STEP);
      board.takeOutput();
    }
  }

  private void converse(InputStream input, OutputStream output) throws IOException {
    while (!listener.isClosed()) {
      boolean busy = board.work();
      output.write(through(toHost, board.takeOutput()));
      if (!busy || input.available() > 0) {
        receive(input);
      }
    }
  }

  private void receive(InputStream input) throws IOException {
    try {
      int count = input.read(buffer);
      if (count < 0) {
        throw new EOFException();
      }
      board.send(through(toBoard, Arrays.copyOf(buffer, count)));
    } catch (SocketTimeoutException silence) {
      board.pass(STEP);
    }
  }

  private static byte[] through(IntUnaryOperator wire, byte[] bytes) {
    ByteArrayOutputStream arrived = new ByteArrayOutputStream(bytes.length);
    for (byte sent : bytes) {
      int value = wire.applyAsInt(Byte.toUnsignedInt(sent));
      if (value >= 0) {
        arrived.write(value);
      }
    }
    return arrived.toByteArray();
  }
}
