package flashline.db.quality;

import flashline.core.error.BadInputException;
import flashline.core.quality.SocketId;
import flashline.core.trace.SocketWear;
import flashline.core.trace.Station;
import flashline.db.access.AuditTrail;
import flashline.db.sql.Database;
import flashline.db.station.Stations;
import java.util.List;

/** The insertions of sockets, and their service. */
public final class Wear {
  private final Database database;

  public Wear(Database database) {
    this.database = database;
  }

  /** Of each socket of a station, in their order. */
  public List<SocketWear> of(Station station) {
    return database.list(
        """
        SELECT present.number, coalesce(insertions, 0) AS insertions,
               coalesce(service_limit, ?) AS service_limit, replaced_at
        FROM generate_series(1, ?) AS present (number)
        LEFT JOIN socket ON socket.station = ? AND socket.number = present.number
        ORDER BY present.number
        """,
        row ->
            new SocketWear(
                row.integer("number"),
                row.bigint("insertions"),
                row.integer("service_limit"),
                row.optionalInstant("replaced_at")),
        SocketWear.USUAL_SERVICE_LIMIT,
        station.capabilities().size(),
        station.name());
  }

  /** Starts a new socket with no insertions and under no suspicion, and puts it in service. */
  public void replace(SocketId socket, String actor) {
    database.change(
        transaction -> {
          Inspections.lock(transaction);
          transaction.execute(
              """
              INSERT INTO socket (station, number, replaced_at) VALUES (?, ?, now())
              ON CONFLICT (station, number) DO UPDATE
              SET insertions = 0, evidence = NULL, replaced_at = now()
              """,
              socket.station(),
              socket.number());
          AuditTrail.note(transaction, actor, "replace-socket", socket.toString());
          Stations.setSocketEnabled(transaction, socket.station(), socket.number(), true, actor);
        });
  }

  public void setServiceLimit(SocketId socket, int insertions, String actor) {
    if (insertions < 1) {
      throw new BadInputException("A service limit is at least 1 insertion.");
    }
    database.change(
        transaction -> {
          transaction.execute(
              """
              INSERT INTO socket (station, number, service_limit) VALUES (?, ?, ?)
              ON CONFLICT (station, number) DO UPDATE SET service_limit = excluded.service_limit
              """,
              socket.station(),
              socket.number(),
              insertions);
          AuditTrail.note(transaction, actor, "set-service-limit", socket + ": " + insertions);
        });
  }
}
