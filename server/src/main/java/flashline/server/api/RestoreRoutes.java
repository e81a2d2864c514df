package flashline.server.api;

import flashline.core.access.Role;
import flashline.core.job.RestoreStatus;
import flashline.db.restore.Restores;
import flashline.server.http.Request;
import flashline.server.http.Route;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Seeing a restore through. */
public final class RestoreRoutes {
  private final Restores restores;
  private final BooleanSupplier journalReplayed;

  /**
   * A person's word that a restore is over.
   *
   * @param skipSerials how many serials may be on chips that nobody has reported
   */
  public record Decision(@Nullable Integer skipSerials) {}

  public RestoreRoutes(Restores restores, BooleanSupplier journalReplayed) {
    this.restores = restores;
    this.journalReplayed = journalReplayed;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/restore", Role.VIEWER, request -> status()),
        Route.post("/restore/finish", Role.ADMIN, this::finish).in(Route.Lane.HEAVY));
  }

  private RestoreStatus status() {
    return restores.status(journalReplayed.getAsBoolean());
  }

  private RestoreStatus finish(Request request) {
    Integer skipped = request.json(Decision.class).skipSerials();
    restores.finish(journalReplayed.getAsBoolean(), skipped, request.actor());
    return status();
  }
}
