package flashline.cli.keep;

import flashline.core.disk.DataDirectory;
import flashline.core.error.BadInputException;
import flashline.core.thread.Teardown;
import flashline.db.embedded.EmbeddedPostgres;
import flashline.db.sql.DatabaseAddress;
import flashline.server.Coordinator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which database a command works on with no coordinator in between. */
final class DatabaseOptions {
  @Option(names = "--data", paramLabel = "DIR", description = "The coordinator's data directory.")
  private @Nullable Path data;

  @Option(
      names = "--db",
      paramLabel = "JDBC_URL",
      description = "Default: the embedded database in DIR.")
  private @Nullable String url;

  Path data() {
    if (data == null) {
      throw new BadInputException("Give the coordinator's data directory with --data.");
    }
    return data;
  }

  Optional<DatabaseAddress> external() {
    return Optional.ofNullable(url).map(DatabaseAddress::new);
  }

  /** An embedded database that no coordinator is running is started, until the teardown. */
  DatabaseAddress reach(Teardown teardown) {
    return external().orElseGet(() -> reachEmbedded(teardown));
  }

  private DatabaseAddress reachEmbedded(Teardown teardown) {
    Path directory = existingEmbedded();
    return DataDirectory.tryClaim(data()).map(teardown::add).isPresent()
        ? teardown.add(EmbeddedPostgres.start(directory)).address()
        : EmbeddedPostgres.addressIn(directory);
  }

  /** As {@link #reach}, for a command that has claimed the data directory. */
  DatabaseAddress reachAsOwner(Teardown teardown) {
    return external()
        .orElseGet(() -> teardown.add(EmbeddedPostgres.start(existingEmbedded())).address());
  }

  private Path existingEmbedded() {
    Path directory = data().resolve(Coordinator.EMBEDDED_DATABASE);
    if (!Files.isDirectory(directory)) {
      throw new BadInputException(
          "%s holds no embedded database. Check --data, or give --db.".formatted(data()));
    }
    return directory;
  }
}
