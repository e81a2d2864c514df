package flashline.agent.station.socket;

import flashline.agent.bus.Feeder;
import flashline.agent.bus.Socket;
import flashline.agent.bus.SocketKinds;
import flashline.agent.bus.SocketSpec;
import flashline.core.error.BadInputException;
import flashline.core.part.PartCatalog;
import flashline.core.protocol.Protocol;
import flashline.core.thread.Teardown;
import java.util.ArrayList;
import java.util.List;

/** An open socket, and how its cycles begin. */
public record Fitting(Socket socket, StartMode start) {
  /** Opens the sockets of all the specs, in order. The teardown closes them. */
  public static List<Fitting> open(List<String> specs, PartCatalog parts, Teardown teardown) {
    List<Fitting> fittings = new ArrayList<>();
    for (String text : specs) {
      SocketSpec spec = SocketSpec.parse(text);
      List<Socket> sockets = SocketKinds.open(text, parts);
      sockets.forEach(teardown::add);
      for (Socket socket : sockets) {
        socket.feeder().ifPresent(Feeder::changeLot);
        fittings.add(new Fitting(socket, StartMode.of(spec, socket)));
      }
    }
    if (fittings.isEmpty() || fittings.size() > Protocol.MAX_SOCKETS) {
      throw new BadInputException(
          "A station has 1 to %d sockets, not %d."
              .formatted(Protocol.MAX_SOCKETS, fittings.size()));
    }
    return fittings;
  }
}
