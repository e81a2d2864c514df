package flashline.db.sql;

import flashline.core.error.BadInputException;
import flashline.core.error.UnavailableException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.postgresql.Driver;
import org.postgresql.ds.PGSimpleDataSource;

/** A PostgreSQL JDBC URL. It may hold a password, so it prints without its parameters. */
public record DatabaseAddress(String url) {
  private static final int OLDEST_POSTGRESQL = 15;
  private static final int CONNECT_SECONDS = 5;
  private static final int LONGEST_STATEMENT_SECONDS = 300;

  public DatabaseAddress {
    if (!url.startsWith("jdbc:postgresql:") || Driver.parseURL(url, null) == null) {
      throw new BadInputException(
          "The database must be given like jdbc:postgresql://HOST:5432/flashline?user=NAME.");
    }
  }

  /** Returns if the server answers and is new enough. */
  public void checkServer() {
    try (Connection connection = dataSource().getConnection()) {
      DatabaseMetaData server = connection.getMetaData();
      if (server.getDatabaseMajorVersion() < OLDEST_POSTGRESQL) {
        throw new BadInputException(
            "%s is PostgreSQL %s. Flashline needs %d or later."
                .formatted(this, server.getDatabaseProductVersion(), OLDEST_POSTGRESQL));
      }
    } catch (SQLException e) {
      throw new UnavailableException(
          "Cannot connect to the database %s: %s".formatted(this, e.getMessage()), e);
    }
  }

  DataSource dataSource() {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setApplicationName("flashline");
    source.setConnectTimeout(CONNECT_SECONDS);
    source.setSocketTimeout(LONGEST_STATEMENT_SECONDS);
    source.setTcpKeepAlive(true);
    // Last, so that the URL's own parameters win.
    source.setUrl(url);
    return source;
  }

  @Override
  public String toString() {
    return url.replaceFirst("\\?.*", "");
  }
}
