package flashline.agent.station.handler;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.agent.station.panel.Panel;
import flashline.core.net.ListenAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for robot handlers, and gives each a thread. */
public final class HandlerPort implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HandlerPort.class);
  private static final int MAX_HANDLERS = 16;

  private final ServerSocket listener;
  private final ListenAddress address;
  private final Set<HandlerSession> sessions = ConcurrentHashMap.newKeySet();

  /** Takes the address at once, so that one in use is refused before the station starts. */
  public HandlerPort(ListenAddress wanted) {
    listener = wanted.bind();
    address = wanted.withPort(listener.getLocalPort());
  }

  public ListenAddress address() {
    return address;
  }

  public void serve(Panel panel) {
    thread(() -> acceptAll(new HandlerRequests(panel))).start();
  }

  static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "handler");
    thread.setDaemon(true);
    return thread;
  }

  private void acceptAll(HandlerRequests requests) {
    while (!listener.isClosed()) {
      try {
        admit(listener.accept(), requests);
      } catch (IOException e) {
        LOG.debug("A handler could not be taken in.", e);
      }
    }
  }

  private void admit(Socket connection, HandlerRequests requests) throws IOException {
    if (sessions.size() >= MAX_HANDLERS) {
      try (connection) {
        String refusal = "ERROR %d handlers are connected already.\r\n".formatted(MAX_HANDLERS);
        connection.getOutputStream().write(refusal.getBytes(UTF_8));
      }
      return;
    }
    HandlerSession session = new HandlerSession(connection, requests);
    sessions.add(session);
    thread(() -> serve(session)).start();
  }

  private void serve(HandlerSession session) {
    try {
      session.serve();
    } finally {
      sessions.remove(session);
    }
  }

  @Override
  public void close() {
    try {
      listener.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      sessions.forEach(HandlerSession::close);
    }
  }
}
