package flashline.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import flashline.cli.Run;
import flashline.cli.terminal.ExitCode;
import flashline.core.disk.DurableFiles;
import flashline.core.thread.Teardown;
import flashline.db.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * Two coordinators, two agents and a PostgreSQL, any of which can be killed. Whatever has ended is
 * started again with the same command, as a service manager would.
 */
final class KillableLine implements AutoCloseable {
  private static final int SOCKETS = 2;

  enum Victim {
    AGENT,
    COORDINATOR,
    DATABASE
  }

  /** One name, and the process that has it now. */
  private static final class Service {
    final String name;
    final Supplier<Program> starter;
    Program program;

    Service(String name, Supplier<Program> starter) {
      this.name = name;
      this.starter = starter;
      this.program = starter.get();
    }
  }

  private final Teardown teardown = new Teardown();
  private final Line line = new Line();
  private final Path databaseDirectory = Files.createTempDirectory("flashline-soak-postgres");
  private final Path tray = line.write("tray.jsonl", new byte[0]);
  private final InputStream trayReader = teardown.add(Files.newInputStream(tray));

  private final List<Service> coordinators = new ArrayList<>();
  private final List<Service> agents = new ArrayList<>();
  private final Map<Victim, Integer> kills = new EnumMap<>(Victim.class);
  private int chipsMade;
  private int failedStarts;

  KillableLine(Product product) throws IOException {
    teardown.<AutoCloseable>add(() -> DurableFiles.deleteTree(databaseDirectory));
    line.on(teardown.add(EmbeddedPostgres.start(databaseDirectory)).address().url());
    for (String name : List.of("one", "two")) {
      coordinators.add(new Service(name, () -> line.start(Map.of(), line.serverCommand(name))));
    }
    line.awaitServers(coordinators.stream().map(service -> service.program).toList());
    // With more defects, the quality rules would now and then stop a socket for its bad luck.
    String sockets = product.sockets("count=%d,speed=max,fail=0.002".formatted(SOCKETS), tray);
    String backwards = line.urlOf("two") + "," + line.urlOf("one");
    agents.add(new Service("a", () -> line.startAgentVia(line.urls(), "a", sockets)));
    agents.add(new Service("b", () -> line.startAgentVia(backwards, "b", sockets)));
    line.awaitOnline("a", "b");
  }

  Line line() {
    return line;
  }

  /** Sends SIGKILL, and says to what. A process that is still starting is not spared. */
  String kill(Victim victim, RandomGenerator random) {
    kills.merge(victim, 1, Integer::sum);
    boolean first = random.nextBoolean();
    if (victim == Victim.DATABASE) {
      return killDatabase(first);
    }
    Service service = (victim == Victim.AGENT ? agents : coordinators).get(first ? 0 : 1);
    service.program.kill();
    service.program = service.starter.get();
    return victim.name().toLowerCase(Locale.ROOT) + " " + service.name;
  }

  private String killDatabase(boolean everyProcess) {
    ProcessHandle postmaster =
        await()
            .atMost(Program.PATIENCE)
            .ignoreExceptions()
            .until(
                () -> OutsidePostgres.postmasterOf(databaseDirectory.resolve("data")),
                ProcessHandle::isAlive);
    List<ProcessHandle> children = everyProcess ? postmaster.children().toList() : List.of();
    postmaster.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    return everyProcess ? "every process of PostgreSQL" : "PostgreSQL's postmaster";
  }

  /** Fails if no chip is made for a long time. */
  void keepRunningUntil(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      int before = chipsMade();
      await()
          .atMost(Program.PATIENCE)
          .pollInterval(Duration.ofMillis(50))
          .pollInSameThread()
          .until(() -> restartWhatEnded() && (chipsMade() > before || condition.getAsBoolean()));
    }
  }

  /** A coordinator that starts while the database is away ends at once, and says so. */
  private boolean restartWhatEnded() {
    for (Service service : coordinators) {
      if (!service.program.handle().isAlive()) {
        Run run = service.program.awaitExit();
        assertThat(run.exitCode()).as(run.err()).isEqualTo(ExitCode.UNAVAILABLE);
        assertThat(run.err()).doesNotContain("Listening on");
        failedStarts++;
        service.program = service.starter.get();
      }
    }
    for (Service agent : agents) {
      assertThat(agent.program.handle().isAlive()).withFailMessage(agent.program::err).isTrue();
    }
    return true;
  }

  int chipsMade() {
    try {
      for (byte next : trayReader.readAllBytes()) {
        chipsMade += next == '\n' ? 1 : 0;
      }
      return chipsMade;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Trays trays() {
    return Trays.read(tray);
  }

  int socketsKilled() {
    return SOCKETS * kills.getOrDefault(Victim.AGENT, 0);
  }

  String summary() {
    return "Kills: %s. Coordinators that found no database at their start: %d."
        .formatted(kills, failedStarts);
  }

  @Override
  public void close() throws IOException {
    try (teardown) {
      line.close();
    }
  }
}
