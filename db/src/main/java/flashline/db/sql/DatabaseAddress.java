package flashline.db.sql;

import static java.util.Objects.requireNonNull;

import flashline.core.error.BadInputException;
import flashline.core.error.UnavailableException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.postgresql.Driver;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;

/** A PostgreSQL JDBC URL. It may hold a password, so it prints without its parameters. */
public record DatabaseAddress(String url) {
  private static final int OLDEST_POSTGRESQL = 15;

  /** For what the URL does not say. Times are in seconds. */
  private static final Map<PGProperty, String> DEFAULTS =
      Map.of(
          PGProperty.APPLICATION_NAME, "flashline",
          PGProperty.CONNECT_TIMEOUT, "5",
          PGProperty.LOGIN_TIMEOUT, "15",
          PGProperty.SOCKET_TIMEOUT, "300",
          PGProperty.TCP_KEEP_ALIVE, "true");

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

  /** Of several hosts, it connects to the one that takes writes. */
  PGSimpleDataSource dataSource() {
    return sourceOf("primary");
  }

  PGSimpleDataSource replicaSource() {
    return sourceOf("any");
  }

  private PGSimpleDataSource sourceOf(String serverType) {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setUrl(url);
    Properties given = requireNonNull(Driver.parseURL(url, null));
    DEFAULTS.forEach(
        (property, value) ->
            source.setProperty(property, given.getProperty(property.getName(), value)));
    source.setTargetServerType(serverType);
    return source;
  }

  @Override
  public String toString() {
    return url.replaceFirst("\\?.*", "");
  }
}
