package flashline.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.cli.Run;
import flashline.core.OutsideProgram;
import flashline.core.disk.DurableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A server from the system's own PostgreSQL package, the oldest that is installed. */
public final class OutsidePostgres implements AutoCloseable {
  private static final Path VERSIONS = Path.of("/usr/lib/postgresql");

  private final Path programs = oldestPrograms();
  private final Path directory = Files.createTempDirectory("flashline-outside-postgres");
  private final int port = Line.freePort();

  private OutsidePostgres() throws IOException {}

  public static OutsidePostgres create() throws IOException {
    OutsidePostgres server = new OutsidePostgres();
    server.run(
        "initdb",
        "--pgdata=data",
        "--username=flashline",
        "--auth=trust",
        "--no-sync",
        "--encoding=UTF8");
    server.start();
    return server;
  }

  public String url() {
    return "jdbc:postgresql://127.0.0.1:%d/postgres?user=flashline".formatted(port);
  }

  public void start() {
    String settings = "-c listen_addresses=127.0.0.1 -c unix_socket_directories= -c port=" + port;
    run("pg_ctl", "start", "--pgdata=data", "--log=postgres.log", "--options=" + settings);
  }

  public void stop() {
    run("pg_ctl", "stop", "--pgdata=data", "--mode=immediate");
  }

  private void run(String program, String... arguments) {
    // PostgreSQL refuses to run as root.
    List<String> command =
        new ArrayList<>(
            "root".equals(System.getProperty("user.name")) ? List.of("unshare", "-U") : List.of());
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    Run run = new Program(directory, Map.of("LC_ALL", "C"), command).awaitExit();
    assertThat(run.exitCode()).as(run.err()).isZero();
  }

  private static Path oldestPrograms() {
    return IntStream.rangeClosed(15, 30)
        .mapToObj(version -> VERSIONS.resolve(version + "/bin"))
        .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
        .findFirst()
        .orElseThrow(() -> OutsideProgram.missing("postgresql"));
  }

  @Override
  public void close() throws IOException {
    stop();
    DurableFiles.deleteTree(directory);
  }
}
