package flashline.agent.station.handler;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.protocol.Protocol;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One handler's connection. One thread reads it and another writes, so no socket waits for it. */
final class HandlerSession {
  private static final Logger LOG = LoggerFactory.getLogger(HandlerSession.class);
  private static final int MAX_LINE_BYTES = 128;

  /** Reading waits while this many answers are owed. */
  private static final int MAX_OWED = 2 * Protocol.MAX_SOCKETS;

  private static final Duration LAST_WORDS = Duration.ofSeconds(1);

  private final Socket connection;
  private final HandlerRequests requests;
  private final Semaphore owed = new Semaphore(MAX_OWED);
  private final ExecutorService writer = Executors.newSingleThreadExecutor(HandlerPort::thread);

  HandlerSession(Socket connection, HandlerRequests requests) {
    this.connection = connection;
    this.requests = requests;
  }

  /** Returns when the handler has said all, and has had every answer. */
  void serve() {
    try {
      connection.setTcpNoDelay(true);
      connection.setKeepAlive(true);
      readRequests(new BufferedInputStream(connection.getInputStream()));
    } catch (IOException e) {
      LOG.debug("A handler's connection broke.", e);
    }
    owed.acquireUninterruptibly(MAX_OWED);
    writer.shutdown();
    owed.release(MAX_OWED);
    close();
  }

  /** Anything but a request ends the connection, so a web page cannot slip one into its HTTP. */
  private void readRequests(InputStream input) throws IOException {
    for (String line = readLine(input); line != null; line = readLine(input)) {
      if (line.isBlank()) {
        continue;
      }
      Optional<CompletableFuture<String>> answer = requests.answer(line);
      owe(answer.orElse(CompletableFuture.completedFuture(HandlerRequests.NOT_UNDERSTOOD)));
      if (answer.isEmpty()) {
        return;
      }
    }
  }

  /** A line that is cut short by the end of input may name the wrong socket, and is dropped. */
  private static @Nullable String readLine(InputStream input) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = input.read(); next >= 0; next = input.read()) {
      if (next == '\r' || next == '\n') {
        return line.toString();
      }
      if (line.append((char) next).length() > MAX_LINE_BYTES) {
        return line + "...";
      }
    }
    return null;
  }

  private void owe(CompletableFuture<String> answer) {
    owed.acquireUninterruptibly();
    var unused = answer.thenAcceptAsync(this::write, writer);
  }

  private void write(String line) {
    try {
      connection.getOutputStream().write((line + "\r\n").getBytes(UTF_8));
    } catch (IOException e) {
      LOG.debug("A handler has gone without its answer: {}", line, e);
    } finally {
      owed.release();
    }
  }

  /** Gives answers that are on their way a moment to leave. */
  void close() {
    try (connection) {
      if (owed.tryAcquire(MAX_OWED, LAST_WORDS.toMillis(), TimeUnit.MILLISECONDS)) {
        owed.release(MAX_OWED);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      LOG.debug("A handler's connection did not close cleanly.", e);
    }
  }
}
