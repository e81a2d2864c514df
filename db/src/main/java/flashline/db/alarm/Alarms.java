package flashline.db.alarm;

import flashline.core.error.RefusedException;
import flashline.core.trace.Alarm;
import flashline.db.access.AuditTrail;
import flashline.db.sql.Database;
import flashline.db.sql.Row;
import flashline.db.sql.Transaction;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The alarms that have been raised. One is open until a person acknowledges it. */
public final class Alarms {
  private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);

  /** What an alarm is about, as far as that is known. */
  public record Place(@Nullable Long job, @Nullable String station, @Nullable Integer socket) {}

  private final Database database;

  public Alarms(Database database) {
    this.database = database;
  }

  public static void raise(Transaction transaction, Alarm.Kind kind, Place place, String message) {
    transaction.execute(
        "INSERT INTO alarm (kind, message, job_id, station, socket) VALUES (?, ?, ?, ?, ?)",
        kind,
        message,
        place.job(),
        place.station(),
        place.socket());
    LOG.warn("Alarm: {}", message);
  }

  /** Newest first. */
  public List<Alarm> list(boolean onlyOpen, long beforeId, int limit) {
    return database.list(
        """
        SELECT * FROM alarm
        WHERE (acknowledged_at IS NULL OR NOT ?) AND id < ?
        ORDER BY id DESC
        LIMIT ?
        """,
        Alarms::read,
        onlyOpen,
        beforeId,
        limit);
  }

  /** How many are open, of each kind that has any. */
  public Map<Alarm.Kind, Long> countOpen() {
    return database.transaction(
        transaction ->
            transaction.map(
                "SELECT kind, count(*) FROM alarm WHERE acknowledged_at IS NULL GROUP BY kind",
                row -> row.word("kind", Alarm.Kind.class),
                row -> row.bigint("count")));
  }

  /** The first person to acknowledge an alarm stays the one who did. */
  public Alarm acknowledge(long id, String actor) {
    return database.transaction(
        transaction -> {
          String sql =
              """
              UPDATE alarm SET acknowledged_by = ?, acknowledged_at = now()
              WHERE id = ? AND acknowledged_at IS NULL
              """;
          if (transaction.execute(sql, actor, id) > 0) {
            AuditTrail.note(transaction, actor, "acknowledge-alarm", "alarm " + id);
          }
          return transaction
              .find("SELECT * FROM alarm WHERE id = ?", Alarms::read, id)
              .orElseThrow(() -> RefusedException.notFound("There is no alarm %d.".formatted(id)));
        });
  }

  private static Alarm read(Row row) throws SQLException {
    return new Alarm(
        row.bigint("id"),
        row.word("kind", Alarm.Kind.class),
        row.text("message"),
        row.optionalBigint("job_id"),
        row.optionalText("station"),
        row.optionalInteger("socket"),
        row.instant("raised_at"),
        row.optionalText("acknowledged_by"),
        row.optionalInstant("acknowledged_at"));
  }
}
