package flashline.db.sql;

import flashline.core.thread.Loop;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Asks the server for a sign of life, on a thread and a connection of its own. A server that has
 * frozen or vanished closes no connection, and a statement cannot tell that from being slow.
 */
final class Watchdog implements AutoCloseable {
  static final Duration INTERVAL = Duration.ofSeconds(2);
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private final DataSource source;
  private final Runnable onSilence;
  private final Loop loop = new Loop("database watchdog", this::ask);
  private volatile @Nullable Connection connection;

  Watchdog(DataSource source, Runnable onSilence) {
    this.source = source;
    this.onSilence = onSilence;
  }

  void start() {
    loop.start();
  }

  private Duration ask() {
    try {
      Connection open = connection == null ? source.getConnection() : connection;
      connection = open;
      if (!open.isValid((int) PATIENCE.toSeconds())) {
        hangUp();
        onSilence.run();
      }
      return INTERVAL;
    } catch (SQLException e) {
      throw SqlErrors.translate(e);
    }
  }

  private void hangUp() {
    Connection open = connection;
    connection = null;
    if (open != null) {
      Database.abort(open);
    }
  }

  @Override
  public void close() {
    loop.close();
    hangUp();
  }
}
