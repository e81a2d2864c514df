package flashline.db.quality;

import flashline.core.trace.Alarm;
import flashline.db.sql.Database;
import flashline.db.sql.Row;
import flashline.db.sql.Transaction;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The alarms that have been raised. */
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
  public List<Alarm> list(long beforeId, int limit) {
    return database.list(
        "SELECT * FROM alarm WHERE id < ? ORDER BY id DESC LIMIT ?", Alarms::read, beforeId, limit);
  }

  private static Alarm read(Row row) throws SQLException {
    return new Alarm(
        row.bigint("id"),
        row.word("kind", Alarm.Kind.class),
        row.text("message"),
        row.optionalBigint("job_id"),
        row.optionalText("station"),
        row.optionalInteger("socket"),
        row.instant("raised_at"));
  }
}
