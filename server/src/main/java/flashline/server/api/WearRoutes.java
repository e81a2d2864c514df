package flashline.server.api;

import flashline.core.access.Role;
import flashline.core.quality.SocketId;
import flashline.core.trace.Page;
import flashline.core.trace.SocketWear;
import flashline.core.trace.Station;
import flashline.db.quality.Wear;
import flashline.db.station.Stations;
import flashline.server.http.Request;
import flashline.server.http.Route;
import java.util.List;
import java.util.function.Consumer;

/** The insertions of sockets, and their service. */
public final class WearRoutes {
  private static final String SOCKETS = "/stations/:name/sockets";

  private final Stations stations;
  private final Wear wear;

  /** After how many insertions a socket is due for service. */
  public record ServiceLimit(int insertions) {}

  public WearRoutes(Stations stations, Wear wear) {
    this.stations = stations;
    this.wear = wear;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(SOCKETS, Role.VIEWER, request -> new Page<>(wear.of(station(request)), null)),
        Route.post(SOCKETS + "/:socket/replace", Role.ENGINEER, this::replace),
        Route.post(SOCKETS + "/:socket/service-limit", Role.ENGINEER, this::setServiceLimit));
  }

  private SocketWear replace(Request request) {
    return change(request, socket -> wear.replace(socket, request.actor()));
  }

  private SocketWear setServiceLimit(Request request) {
    int insertions = request.json(ServiceLimit.class).insertions();
    return change(request, socket -> wear.setServiceLimit(socket, insertions, request.actor()));
  }

  private SocketWear change(Request request, Consumer<SocketId> change) {
    Station station = station(request);
    int number = request.pathInt("socket");
    station.checkSocket(number);
    change.accept(new SocketId(station.name(), number));
    return wear.of(station).get(number - 1);
  }

  private Station station(Request request) {
    return stations.get(request.path("name"));
  }
}
