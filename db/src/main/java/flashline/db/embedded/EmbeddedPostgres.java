package flashline.db.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.access.Secrets;
import flashline.core.disk.DurableFiles;
import flashline.core.error.UnavailableException;
import flashline.core.thread.Loop;
import flashline.db.sql.DatabaseAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.UUID;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A PostgreSQL server in a directory that the caller has to itself. It keeps PostgreSQL's durable
 * defaults, listens on loopback only and wants a password. It is started again if it dies.
 */
public final class EmbeddedPostgres implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);
  private static final String USER = "flashline";
  private static final Duration WATCH_INTERVAL = Duration.ofSeconds(1);
  private static final String WAIT_FOR_RECOVERY = "--timeout=600";

  /** Given at each start, so that no edit of postgresql.conf can weaken them. */
  private static final String SETTINGS =
      "-c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=on"
          + " -c synchronous_commit=on -c full_page_writes=on -c log_checkpoints=off";

  private final Path directory;
  private final Path data;
  private final PostgresPrograms programs;
  private final int port;
  private final DatabaseAddress address;
  private final Loop watcher = new Loop("embedded database", this::restartIfDead);

  /** Sets the database up if it is new, and recovers it if the last run was killed. */
  public static EmbeddedPostgres start(Path directory) {
    try {
      DurableFiles.createDirectories(directory);
      Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------"));
      EmbeddedPostgres postgres = new EmbeddedPostgres(directory.toRealPath());
      postgres.initializeIfNew();
      // A killed coordinator leaves its database running, on a port that nobody knows now.
      postgres.stopServer();
      postgres.startServer();
      DurableFiles.write(directory.resolve("url"), (postgres.address.url() + "\n").getBytes(UTF_8));
      postgres.watcher.start();
      return postgres;
    } catch (IOException e) {
      throw trouble("start", directory, e);
    }
  }

  /** The address of the database that another process is running in the directory. */
  public static DatabaseAddress addressIn(Path directory) {
    try {
      return new DatabaseAddress(Files.readString(directory.resolve("url")).strip());
    } catch (IOException e) {
      throw trouble("find", directory, e);
    }
  }

  /** Stops the server that a killed process may have left running in the directory. */
  public static void stopLeftOver(Path directory) throws IOException {
    if (Files.exists(directory.resolve("data/postmaster.pid"))) {
      new EmbeddedPostgres(directory.toRealPath()).stopServer();
    }
  }

  private EmbeddedPostgres(Path directory) throws IOException {
    this.directory = directory;
    this.data = directory.resolve("data");
    this.programs = PostgresPrograms.unpackInto(directory);
    this.port = freePort();
    this.address =
        new DatabaseAddress(
            "jdbc:postgresql://127.0.0.1:%d/postgres?user=%s&password=%s"
                .formatted(port, USER, password()));
  }

  public DatabaseAddress address() {
    return address;
  }

  private String password() throws IOException {
    Path file = directory.resolve("password");
    if (!Files.exists(file)) {
      DurableFiles.write(file, Secrets.generate().getBytes(UTF_8));
    }
    return Files.readString(file).strip();
  }

  private void initializeIfNew() throws IOException {
    if (Files.isDirectory(data)) {
      return;
    }
    // A new name each time, since the initdb of a killed start may still be writing to the last.
    Path draft = directory.resolve("data.draft-" + UUID.randomUUID());
    programs.run(
        "initdb",
        "--pgdata=" + draft,
        "--username=" + USER,
        "--pwfile=" + directory.resolve("password"),
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        "--locale=C",
        // It would sync a thousand files one after another.
        "--no-sync",
        "--set=shared_buffers=256MB",
        "--set=max_wal_size=4GB");
    DurableFiles.syncTree(draft);
    DurableFiles.move(draft, data);
  }

  private void startServer() throws IOException {
    // After a kill or a reboot the file may name some other process, and PostgreSQL would refuse.
    Files.deleteIfExists(data.resolve("postmaster.pid"));
    programs.run(
        "pg_ctl",
        "start",
        // Relative to where the programs run: pg_ctl hands these to a shell.
        "--pgdata=../data",
        "--log=../postgres.log",
        "--options=%s -c port=%d".formatted(SETTINGS, port),
        WAIT_FOR_RECOVERY);
  }

  private void stopServer() throws IOException {
    if (isRunning()) {
      programs.run("pg_ctl", "stop", "--pgdata=../data", "--mode=fast", WAIT_FOR_RECOVERY);
    }
  }

  private boolean isRunning() throws IOException {
    try (Stream<String> lines = Files.lines(data.resolve("postmaster.pid"))) {
      return lines
          .findFirst()
          .filter(line -> line.matches("\\d{1,9}"))
          .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
          .filter(programs::owns)
          .isPresent();
    } catch (NoSuchFileException stoppedCleanly) {
      return false;
    }
  }

  private Duration restartIfDead() {
    try {
      if (!isRunning()) {
        LOG.warn("The embedded database has stopped. Starting it again.");
        startServer();
      }
      return WATCH_INTERVAL;
    } catch (IOException e) {
      throw trouble("restart", directory, e);
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    }
  }

  private static UnavailableException trouble(String verb, Path directory, IOException cause) {
    return new UnavailableException(
        "Cannot %s the embedded database: %s%nIts logs are in %s."
            .formatted(verb, DurableFiles.describe(cause), directory),
        cause);
  }

  @Override
  public void close() {
    watcher.close();
    try {
      stopServer();
    } catch (IOException e) {
      throw trouble("stop", directory, e);
    }
  }
}
