package flashline.cli.station;

import flashline.core.protocol.SocketStatus;
import java.util.List;

/** Shows a station's sockets. It is given their state several times a second. */
interface SocketView extends AutoCloseable {
  void show(String heading, List<SocketStatus> sockets);

  @Override
  default void close() {}
}
