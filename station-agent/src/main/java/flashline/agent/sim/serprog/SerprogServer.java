package flashline.agent.sim.serprog;

import flashline.agent.sim.SimulatedSocket;
import flashline.core.error.UnavailableException;
import flashline.core.part.Part;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves a simulated socket over TCP, to one host at a time; the next waits its turn. The server's
 * own thread is the only one to touch the socket until {@link #close} returns.
 */
public final class SerprogServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(SerprogServer.class);

  private final ServerSocket listener;
  private final ServedSocket socket;
  private final Protocol protocol;
  private final Buffers buffers;
  private final Thread thread = new Thread(this::serve, "serprog-server");
  private final AtomicLong roundTrips = new AtomicLong();
  private volatile @Nullable Socket host;

  private SerprogServer(
      ServerSocket listener, ServedSocket socket, Protocol protocol, Buffers buffers) {
    this.listener = listener;
    this.socket = socket;
    this.protocol = protocol;
    this.buffers = buffers;
  }

  public static SerprogServer start(
      InetSocketAddress address, SimulatedSocket socket, Part part, Protocol protocol) {
    return start(address, socket, part, protocol, Buffers.LARGEST);
  }

  /** Starts listening. Port 0 takes any free port. The part sets the speed of the bus. */
  public static SerprogServer start(
      InetSocketAddress address,
      SimulatedSocket socket,
      Part part,
      Protocol protocol,
      Buffers buffers) {
    var server =
        new SerprogServer(listen(address), new ServedSocket(socket, part), protocol, buffers);
    server.thread.setDaemon(true);
    server.thread.start();
    return server;
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** How often the server had answered everything and had to wait for a host, since it started. */
  public long roundTrips() {
    return roundTrips.get();
  }

  /** Waits until the server is closed. */
  public void join() throws InterruptedException {
    thread.join();
  }

  @Override
  public void close() {
    try {
      listener.close();
      Socket current = host;
      if (current != null) {
        current.close();
      }
      thread.interrupt();
      thread.join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static ServerSocket listen(InetSocketAddress address) {
    try {
      return new ServerSocket(address.getPort(), 1, address.getAddress());
    } catch (IOException e) {
      throw new UnavailableException(
          "Cannot listen on %s:%d: %s. Choose another address, or port 0 for any free one."
              .formatted(address.getHostString(), address.getPort(), e.getMessage()),
          e);
    }
  }

  private void serve() {
    while (!listener.isClosed()) {
      try (Socket accepted = listener.accept()) {
        host = accepted;
        // A close that came between the accept and the line above has missed this host.
        if (!listener.isClosed()) {
          converse(accepted);
        }
      } catch (IOException e) {
        LOG.debug("The link to a host broke", e);
      } finally {
        socket.powerDown();
      }
    }
  }

  private void converse(Socket accepted) throws IOException {
    accepted.setTcpNoDelay(true);
    accepted.setKeepAlive(true);
    HostLink link =
        new HostLink(
            accepted.getInputStream(),
            accepted.getOutputStream(),
            socket::idle,
            roundTrips::incrementAndGet);
    new Conversation(link, socket, protocol, buffers).run();
  }
}
