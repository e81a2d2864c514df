package flashline.cli.system;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.cli.Run;
import flashline.core.OutsideProgram;
import flashline.core.disk.DurableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A server from the system's own PostgreSQL package, the oldest that is installed. */
public final class OutsidePostgres implements AutoCloseable {
  private static final Path VERSIONS = Path.of("/usr/lib/postgresql");

  private final Path programs = oldestPrograms();
  private final Path directory = Files.createTempDirectory("flashline-outside-postgres");
  private final int port = Line.freePort();

  private boolean frozen;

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

  /** A copy of this server, without which it commits nothing. */
  public OutsidePostgres synchronousStandby() throws IOException {
    OutsidePostgres standby = new OutsidePostgres();
    standby.run(
        "pg_basebackup",
        "--pgdata=data",
        "--host=127.0.0.1",
        "--port=" + port,
        "--username=flashline",
        "--checkpoint=fast",
        "--no-sync",
        "--write-recovery-conf");
    standby.start();
    Files.writeString(
        directory.resolve("data/postgresql.auto.conf"), "synchronous_standby_names = '*'\n");
    run("pg_ctl", "reload", "--pgdata=data");
    return standby;
  }

  public void promote() {
    run("pg_ctl", "promote", "--pgdata=data");
  }

  /** It answers nothing and closes nothing, like a machine that has lost its power. */
  public void freeze() throws IOException {
    frozen = true;
    signal("-STOP", Stream.of(postmaster()));
    signal("-STOP", postmaster().children());
  }

  private void signal(String signal, Stream<ProcessHandle> processes) {
    List<String> command = new ArrayList<>(List.of("sh", "-c", "kill \"$@\"", "sh", signal));
    processes.forEach(process -> command.add(String.valueOf(process.pid())));
    new Program(directory, Map.of(), command).awaitExit();
  }

  private void kill() throws IOException {
    List<ProcessHandle> children = postmaster().children().toList();
    postmaster().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }

  private ProcessHandle postmaster() throws IOException {
    return postmasterOf(directory.resolve("data"));
  }

  static ProcessHandle postmasterOf(Path data) throws IOException {
    long pid = Long.parseLong(Files.readAllLines(data.resolve("postmaster.pid")).get(0));
    return ProcessHandle.of(pid).orElseThrow();
  }

  public String url() {
    return urlOf(this);
  }

  public static String urlOf(OutsidePostgres... servers) {
    return Arrays.stream(servers)
        .map(server -> "127.0.0.1:" + server.port)
        .collect(joining(",", "jdbc:postgresql://", "/postgres?user=flashline"));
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
    if (frozen) {
      kill();
    } else {
      stop();
    }
    DurableFiles.deleteTree(directory);
  }
}
