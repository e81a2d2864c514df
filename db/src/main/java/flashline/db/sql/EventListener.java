package flashline.db.sql;

import static java.util.Objects.requireNonNullElse;

import flashline.core.json.Json;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/**
 * Hears events on a connection of its own. One thread uses it. Events are lost while it is down.
 */
public final class EventListener implements AutoCloseable {
  private final Database database;
  private @Nullable Connection connection;
  private long askedNanos = System.nanoTime();

  public EventListener(Database database) {
    this.database = database;
  }

  /** The events that arrive within the time. Connects first if need be. */
  public List<Event> await(Duration time) {
    try {
      checkIfDue();
      PGNotification[] notifications =
          listening().unwrap(PGConnection.class).getNotifications((int) time.toMillis());
      return Arrays.stream(requireNonNullElse(notifications, new PGNotification[0]))
          .map(notification -> Json.parse(notification.getParameter(), Event.class))
          .toList();
    } catch (SQLException e) {
      close();
      throw SqlErrors.translate(e);
    }
  }

  /** A listener only reads, so by itself it would never notice that its server has gone. */
  private void checkIfDue() throws SQLException {
    if (connection != null && System.nanoTime() - askedNanos > Watchdog.INTERVAL.toNanos()) {
      if (!connection.isValid((int) Watchdog.PATIENCE.toSeconds())) {
        throw new SQLException("It has stopped answering.");
      }
      askedNanos = System.nanoTime();
    }
  }

  private Connection listening() throws SQLException {
    if (connection == null) {
      connection = database.connect();
      try (Statement statement = connection.createStatement()) {
        statement.execute("LISTEN " + Event.CHANNEL);
      }
    }
    return connection;
  }

  @Override
  public void close() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      throw SqlErrors.translate(e);
    } finally {
      connection = null;
    }
  }
}
