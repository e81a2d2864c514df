package flashline.server.api;

import flashline.core.access.Caller;
import flashline.core.access.Role;
import flashline.server.auth.Gate;
import flashline.server.http.Reply;
import flashline.server.http.Request;
import flashline.server.http.Route;
import java.util.List;

/** Tokens. */
public final class AccessRoutes {
  private final Gate gate;

  public AccessRoutes(Gate gate) {
    this.gate = gate;
  }

  public List<Route> routes() {
    return List.of(Route.post("/tokens", Role.ADMIN, this::createToken));
  }

  private Reply createToken(Request request) {
    return Reply.created(gate.issue(request.json(Caller.class), request.actor()));
  }
}
