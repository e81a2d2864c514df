package flashline.cli.system;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes connections on to a port of this machine, until it is told to stall them. */
final class StallingRelay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final List<Socket> connections = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final int targetPort;
  private volatile boolean stalled;

  StallingRelay(int targetPort) throws IOException {
    this.targetPort = targetPort;
    threads.execute(this::accept);
  }

  String url() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  /** While it is stalled, bytes vanish and nothing is closed, as with a pulled cable. */
  void stall(boolean stall) {
    stalled = stall;
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket client = listener.accept();
        connections.add(client);
        Socket server = new Socket(InetAddress.getLoopbackAddress(), targetPort);
        connections.add(server);
        threads.execute(() -> pass(client, server));
        threads.execute(() -> pass(server, client));
      } catch (IOException closedOrNoTarget) {
        // The caller's own time limit ends its wait.
      }
    }
  }

  private void pass(Socket from, Socket to) {
    byte[] buffer = new byte[8192];
    try {
      for (int count; (count = from.getInputStream().read(buffer)) >= 0 && !stalled; ) {
        to.getOutputStream().write(buffer, 0, count);
      }
      if (!stalled) {
        to.close();
      }
    } catch (IOException ended) {
      // The other direction ends in the same way.
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket connection : connections) {
      connection.close();
    }
    threads.shutdown();
  }
}
