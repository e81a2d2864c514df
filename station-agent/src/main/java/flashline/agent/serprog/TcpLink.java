package flashline.agent.serprog;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A link over TCP. */
final class TcpLink implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(TcpLink.class);
  private static final int CONNECT_MILLIS = 3000;
  private static final int BUFFER_BYTES = 60_000;

  private final Socket connection = new Socket();

  private TcpLink() {}

  static Link open(String host, int port) throws IOException {
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new UnknownHostException("no host has that name");
    }
    TcpLink link = new TcpLink();
    try {
      link.connection.setTcpNoDelay(true);
      link.connection.setSendBufferSize(2 * BUFFER_BYTES);
      link.connection.setSoTimeout(POLL_MILLIS);
      link.connection.connect(address, CONNECT_MILLIS);
    } catch (IOException e) {
      link.close();
      throw e;
    }
    return link;
  }

  @Override
  public int bufferBytes() {
    return BUFFER_BYTES;
  }

  @Override
  public void send(byte[] bytes, int length) throws IOException {
    connection.getOutputStream().write(bytes, 0, length);
  }

  @Override
  public int poll(byte[] into, int offset, int length) throws IOException {
    try {
      int count = connection.getInputStream().read(into, offset, length);
      if (count < 0) {
        throw new EOFException("it closed the link");
      }
      return count;
    } catch (SocketTimeoutException nothingYet) {
      return 0;
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (IOException e) {
      LOG.debug("Closing a link that is given up anyway", e);
    }
  }
}
