package flashline.db;

import flashline.core.disk.DurableFiles;
import flashline.db.embedded.EmbeddedPostgres;
import flashline.db.sql.DatabaseAddress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;

/** One real PostgreSQL for a whole test run, with a fresh schema for each test that asks. */
public final class TestPostgres {
  private static final AtomicInteger DATABASES = new AtomicInteger();
  private static final EmbeddedPostgres SERVER = start();

  private TestPostgres() {}

  public static DatabaseAddress newDatabase() {
    String name = "test" + DATABASES.incrementAndGet();
    String url = SERVER.address().url();
    try (Connection connection = DriverManager.getConnection(url);
        var statement = connection.createStatement()) {
      statement.execute("CREATE SCHEMA " + name);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return new DatabaseAddress(url + "&currentSchema=" + name);
  }

  private static EmbeddedPostgres start() {
    try {
      Path directory = Files.createTempDirectory("flashline-test-postgres");
      EmbeddedPostgres server = EmbeddedPostgres.start(directory);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, directory)));
      return server;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void stop(EmbeddedPostgres server, Path directory) {
    server.close();
    try {
      DurableFiles.deleteTree(directory);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
