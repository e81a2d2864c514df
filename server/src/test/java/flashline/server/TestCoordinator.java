package flashline.server;

import flashline.core.access.Role;
import flashline.core.disk.DurableFiles;
import flashline.core.net.ListenAddress;
import flashline.core.part.PartCatalog;
import flashline.db.TestPostgres;
import flashline.db.sql.DatabaseAddress;
import flashline.server.http.Route;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A real coordinator on a real PostgreSQL, listening on a free port of this machine. */
public final class TestCoordinator implements AutoCloseable {
  private final Path data;
  private final DatabaseAddress database;
  private final Coordinator coordinator;
  private final Map<Role, String> tokens = new EnumMap<>(Role.class);

  private TestCoordinator(DatabaseAddress database, UnaryOperator<CoordinatorSettings> change) {
    this.database = database;
    try {
      data = Files.createTempDirectory("flashline-test-coordinator");
      ListenAddress anyPort = new ListenAddress("127.0.0.1", 0);
      coordinator =
          Coordinator.start(
              change.apply(CoordinatorSettings.of(data, anyPort, database, PartCatalog.builtIn())));
      if (coordinator.adminTokenIsNew()) {
        tokens.put(Role.ADMIN, Files.readString(coordinator.adminTokenFile()).strip());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts one with an empty database. */
  public static TestCoordinator start() {
    return start(settings -> settings);
  }

  public static TestCoordinator start(UnaryOperator<CoordinatorSettings> change) {
    return new TestCoordinator(TestPostgres.newDatabase(), change);
  }

  /** Starts one more on the same database. */
  public TestCoordinator startAnother() {
    TestCoordinator another = new TestCoordinator(database, settings -> settings);
    tokens.forEach(another.tokens::putIfAbsent);
    return another;
  }

  public URI url() {
    return coordinator.url();
  }

  public DatabaseAddress database() {
    return database;
  }

  public List<Route> routes() {
    return coordinator.routes();
  }

  /** A token whose holder is named after its role. */
  public String token(Role role) {
    return tokens.computeIfAbsent(role, absent -> admin().newToken(role, role.word()));
  }

  public TestClient anonymous() {
    return TestClient.of(url());
  }

  public TestClient admin() {
    return anonymous().withToken(tokens.get(Role.ADMIN));
  }

  public TestClient as(Role role) {
    return anonymous().withToken(token(role));
  }

  /** A new station whose link is open, and that has not said hello yet. */
  public ScriptedStation dial(String name) {
    return new ScriptedStation(anonymous().withToken(admin().newToken(Role.STATION, name)), name);
  }

  /** A new station that has been welcomed. */
  public ScriptedStation station(String name, int sockets) {
    return dial(name).greet(sockets);
  }

  @Override
  public void close() {
    coordinator.close();
    try {
      DurableFiles.deleteTree(data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
