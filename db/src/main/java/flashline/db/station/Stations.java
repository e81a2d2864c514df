package flashline.db.station;

import flashline.core.error.RefusedException;
import flashline.core.part.SocketCapabilities;
import flashline.core.protocol.SocketStatus;
import flashline.core.trace.Station;
import flashline.db.access.AuditTrail;
import flashline.db.sql.Database;
import flashline.db.sql.Event;
import flashline.db.sql.Row;
import flashline.db.sql.Transaction;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stations that have ever linked, and people's orders for them. */
public final class Stations {
  private static final String SELECT =
      """
      SELECT station.*, is_online(station) AS online, coalesce(held.cycles, 0) AS granted,
             (SELECT operator FROM shift WHERE shift.station = name ORDER BY started_at DESC LIMIT 1)
      FROM station
      LEFT JOIN (SELECT holder AS name, sum(remaining) AS cycles FROM open_grant GROUP BY 1) AS held
          USING (name)
      """;

  private final Database database;

  /** What people have ordered for a station. */
  public record Orders(
      String station,
      boolean online,
      boolean enabled,
      Set<Integer> disabledSockets,
      @Nullable Long loadedJob) {}

  public Stations(Database database) {
    this.database = database;
  }

  /** By name. */
  public List<Station> list(String afterName, int limit) {
    return database.list(
        SELECT + "WHERE name > ? ORDER BY name LIMIT ?", Stations::read, afterName, limit);
  }

  public List<Station> online() {
    return database.list(SELECT + "WHERE is_online(station) ORDER BY name", Stations::read);
  }

  public Station get(String name) {
    return database
        .find(SELECT + "WHERE name = ?", Stations::read, name)
        .orElseThrow(() -> RefusedException.notFound("There is no station %s.".formatted(name)));
  }

  /** For every station. It is read often, so it leaves out the sockets. */
  public List<Orders> orders() {
    return database.list(
        """
        SELECT name, is_online(station) AS online, enabled, disabled_sockets,
               CASE WHEN has_real_sockets THEN job_id END AS job_id
        FROM station
        """,
        row ->
            new Orders(
                row.text("name"),
                row.flag("online"),
                row.flag("enabled"),
                Set.copyOf(row.array("disabled_sockets", Integer[].class)),
                row.optionalBigint("job_id")));
  }

  public void setEnabled(String name, boolean enabled, String actor) {
    get(name);
    database.change(
        transaction -> {
          transaction.execute("UPDATE station SET enabled = ? WHERE name = ?", enabled, name);
          announce(transaction, actor, enabled ? "enable-station" : "disable-station", name);
        });
  }

  public void setSocketEnabled(String name, int socket, boolean enabled, String actor) {
    get(name).checkSocket(socket);
    database.change(transaction -> setSocketEnabled(transaction, name, socket, enabled, actor));
  }

  public static void setSocketEnabled(
      Transaction transaction, String name, int socket, boolean enabled, String actor) {
    transaction.execute(
        """
        UPDATE station SET disabled_sockets = array_remove(disabled_sockets, ?) || ?::integer[]
        WHERE name = ?
        """,
        socket,
        enabled ? new int[0] : new int[] {socket},
        name);
    String action = enabled ? "enable-socket" : "disable-socket";
    announce(transaction, actor, action, name + " socket " + socket);
  }

  /** Signs an operator on at a station, or with none signs the present one off. */
  public void setOperator(String name, @Nullable String operator, String actor) {
    get(name);
    database.change(transaction -> Shifts.begin(transaction, name, operator, actor));
  }

  /** Notes that a bench is now loaded with the blank chips and the tray of a job. */
  public void confirmJob(String name, long job, String actor) {
    database.change(
        transaction -> {
          transaction.execute("UPDATE station SET job_id = ? WHERE name = ?", job, name);
          Shifts.begin(transaction, name, actor, actor);
          announce(transaction, actor, "confirm-job", "job %d at %s".formatted(job, name));
        });
  }

  /** Passes an operator's start on to the coordinator that has the station's link. */
  public void startSocket(String name, int socket, boolean retest, String actor) {
    Station station = get(name);
    station.checkSocket(socket);
    if (!station.online()) {
      throw RefusedException.conflict("%s is offline.".formatted(name));
    }
    database.change(
        transaction -> {
          String action = retest ? "retest-socket" : "start-socket";
          AuditTrail.note(transaction, actor, action, name + " socket " + socket);
          Shifts.begin(transaction, name, actor, actor);
          new Event.StartSocket(name, socket, retest).announce(transaction);
        });
  }

  private static void announce(
      Transaction transaction, String actor, String action, String subject) {
    AuditTrail.note(transaction, actor, action, subject);
    new Event.OrdersChanged().announce(transaction);
  }

  private static Station read(Row row) throws SQLException {
    List<SocketCapabilities> capabilities =
        List.of(row.json("capabilities", SocketCapabilities[].class));
    boolean online = row.flag("online");
    return new Station(
        row.text("name"),
        online,
        row.flag("enabled"),
        row.optionalBigint("job_id"),
        row.optionalText("operator"),
        row.integer("granted"),
        capabilities,
        online ? List.of(row.json("sockets", SocketStatus[].class)) : offline(capabilities.size()),
        new TreeSet<>(row.array("disabled_sockets", Integer[].class)),
        row.text("agent_version"),
        row.instant("seen_at"));
  }

  private static List<SocketStatus> offline(int sockets) {
    return IntStream.rangeClosed(1, sockets)
        .mapToObj(socket -> SocketStatus.of(socket, SocketStatus.State.OFFLINE))
        .toList();
  }
}
