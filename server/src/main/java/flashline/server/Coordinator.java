package flashline.server;

import flashline.core.disk.DataDirectory;
import flashline.core.journal.ChronicleJournal;
import flashline.core.journal.Journal;
import flashline.core.net.ListenAddress;
import flashline.core.protocol.Received;
import flashline.core.thread.Teardown;
import flashline.db.access.Tokens;
import flashline.db.embedded.EmbeddedPostgres;
import flashline.db.sql.Database;
import flashline.db.sql.DatabaseAddress;
import flashline.server.api.HealthRoutes;
import flashline.server.auth.Gate;
import flashline.server.http.HttpFront;
import flashline.server.http.Route;
import flashline.server.metrics.Metrics;
import java.net.URI;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;

/** A running coordinator. */
public final class Coordinator implements AutoCloseable {
  private final Teardown teardown;
  private final Path adminTokenFile;
  private final boolean adminTokenIsNew;
  private final List<Route> routes;
  private final ListenAddress address;

  /** Returns once it is listening. If it cannot start, it leaves nothing running. */
  public static Coordinator start(CoordinatorSettings settings) {
    settings.listen().checkFree();
    return Teardown.guard(teardown -> new Coordinator(settings, teardown));
  }

  private Coordinator(CoordinatorSettings settings, Teardown teardown) {
    this.teardown = teardown;
    InstantSource clock = InstantSource.system();
    if (settings.database() != null) {
      settings.database().checkServer();
    }
    DataDirectory data = teardown.add(DataDirectory.claim(settings.data()));
    DatabaseAddress databaseAddress =
        settings.database() != null
            ? settings.database()
            : teardown.add(EmbeddedPostgres.start(data.resolve("postgres"))).address();
    Database database = teardown.add(Database.open(databaseAddress));
    Journal<Received> journal =
        teardown.add(ChronicleJournal.open(data.resolve("journal"), Received.class, clock));

    Gate gate = new Gate(new Tokens(database));
    adminTokenFile = data.resolve("admin.token");
    adminTokenIsNew = gate.issueFirst(adminTokenFile);

    Metrics metrics = new Metrics();
    Pipeline pipeline = new Pipeline(settings, database, journal, metrics, clock);
    pipeline.start(teardown);

    routes = new ArrayList<>(Api.routes(settings, database, gate));
    routes.addAll(new HealthRoutes(database, journal, metrics, settings.openMetrics()).routes());
    HttpFront front =
        teardown.add(HttpFront.listen(settings.listen(), routes, gate, pipeline.reception()));
    address = settings.listen().withPort(front.port());
  }

  public URI url() {
    return URI.create("http://" + address);
  }

  /** Where the first admin token is written when the database has none. */
  public Path adminTokenFile() {
    return adminTokenFile;
  }

  public boolean adminTokenIsNew() {
    return adminTokenIsNew;
  }

  List<Route> routes() {
    return List.copyOf(routes);
  }

  @Override
  public void close() {
    teardown.close();
  }
}
