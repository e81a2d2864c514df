package flashline.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.cli.Run;
import flashline.core.OutsideProgram;
import flashline.core.cycle.Cycle;
import flashline.core.disk.DurableFiles;
import flashline.core.job.Job;
import flashline.db.TestPostgres;
import flashline.db.sql.DatabaseAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One job, through every trouble that a station, a link or a disk can have. */
class BadDayIT {
  private static final Product PRODUCT = Product.SMALL;
  private static final Duration CLOCK_ERROR = Duration.ofDays(400);

  @RegisterExtension final Line line = new Line();
  private final Path trayA = line.path("a.jsonl");
  private final Path trayB = line.path("b.jsonl");
  private final SmallDisk journalDisk = new SmallDisk(line.path("server/journal"));
  private final SmallDisk outboxDisk = new SmallDisk(line.path("a/outbox"));
  private final DatabaseAddress database = TestPostgres.newDatabase();
  private Program server;
  private Program agentA;
  private long job;

  @Test
  void recordsEveryChipOnce() throws IOException, SQLException {
    Instant start = Instant.now();
    journalDisk.require(line);
    server = line.on(database.url()).startServer(journalDisk.around(line.serverCommand("server")));
    try (StallingRelay relay = new StallingRelay(line.portOf("server"))) {
      agentA = startWithWrongClock(relay);
      Program stuck = line.startAgent("b", PRODUCT.sockets("speed=0.001", trayB));
      line.awaitOnline("a", "b");
      job = PRODUCT.orderWithSerials(line, 20_000);
      awaitMoreChips(trayA);

      relay.stall(true);
      Program agentB = wipe(stuck);
      outlastsAStalledLink(relay);
      beginsNoCycleOnAFullDisk();
      grantsNothingOnAFullDisk();
      refillsALostJournal();
      awaitLinks(agentA, agentB);
      finishesItsCyclesOnSigterm(agentA, agentB);
    }

    Job stopped = line.awaitJob(job, now -> now.granted() == 0);
    List<Cycle> cycles = line.cycles();
    Trays.read(trayA, trayB).audit(cycles, PRODUCT::sha256Of);
    assertThat(cycles)
        .hasSize(stopped.passed())
        .allMatch(cycle -> cycle.startedAt().isAfter(start));
    assertThat(agentA.err()).containsPattern("clock is 345\\d{5} s behind");
    assertThat(line.get("/api/v1/jobs/%d/serial-totals".formatted(job)).body())
        .containsPattern("\"withheld\":[1-9]");

    server.stop();
    Run check =
        Run.flashline("journal", "check", "--data", line.path("server"), "--db", database.url());
    assertThat(check.exitCode()).as(check.err()).isZero();
  }

  private Program startWithWrongClock(StallingRelay relay) {
    List<String> command = new ArrayList<>(List.of("env", "LD_PRELOAD=" + faketimeLibrary()));
    command.addAll(
        List.of(
            "FAKETIME=-%dd".formatted(CLOCK_ERROR.toDays()),
            "FAKETIME_DONT_FAKE_MONOTONIC=1",
            "FAKETIME_FORCE_MONOTONIC_FIX=0"));
    command.addAll(line.agentCommand("a", PRODUCT.sockets("count=2,speed=0.2", trayA)));
    return line.startAgentAs("a", relay.url(), outboxDisk.around(command));
  }

  /** The wrapper itself would stand between the agent and its signals. */
  private String faketimeLibrary() {
    List<String> ask =
        List.of(OutsideProgram.require("faketime"), "-m", "now", "printenv", "LD_PRELOAD");
    return line.start(Map.of(), ask).awaitExit().out().strip();
  }

  private Program wipe(Program stuck) throws IOException {
    await().atMost(Program.PATIENCE).until(() -> station("b").path("granted").asInt() > 0);
    stuck.kill();
    DurableFiles.deleteTree(line.path("b"));
    await().atMost(Program.PATIENCE).until(() -> !station("b").path("online").asBoolean());
    assertThat(line.json("station", "release", "b").path("released").asInt()).isPositive();
    return line.startAgent("b", PRODUCT.sockets("speed=0.2", trayB));
  }

  private void outlastsAStalledLink(StallingRelay relay) {
    agentA.awaitOutput("keeps trying");
    awaitMoreChips(trayA);
    awaitMoreChips(trayB);
    relay.stall(false);
    agentA.awaitOutput("a is linked to");
  }

  private void beginsNoCycleOnAFullDisk() throws IOException {
    outboxDisk.fill(agentA);
    await()
        .atMost(Program.PATIENCE)
        .until(
            () ->
                station("a").toString().contains("disk is nearly full")
                    && station("a").path("granted").asInt() == 0);
    int made = chipsIn(trayA);
    awaitMoreChips(trayB);
    assertThat(chipsIn(trayA)).isLessThanOrEqualTo(made + 2);
  }

  /** Station a has no grant, and gets none until the coordinator can record again. */
  private void grantsNothingOnAFullDisk() throws IOException {
    journalDisk.fill(server);
    server.awaitOutput("The journal's disk is nearly full");
    assertThat(line.get("/health/ready").body()).contains("disk is nearly full");
    outboxDisk.makeRoom(agentA);
    await()
        .atMost(Program.PATIENCE)
        .until(() -> !station("a").toString().contains("disk is nearly full"));
    awaitMoreChips(trayB);
    assertThat(station("a").path("granted").asInt()).isZero();

    journalDisk.makeRoom(server);
    awaitMoreChips(trayA);
  }

  /**
   * The lock keeps results in the journal, so they are acknowledged and then lost with its disk.
   */
  private void refillsALostJournal() throws SQLException {
    try (Connection connection = DriverManager.getConnection(database.url());
        var statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute("LOCK journal_position");
      awaitMoreChips(trayB);
      server.kill();
    }
    int made = chipsIn(trayA) + chipsIn(trayB);
    server = line.startServer();
    line.awaitJob(job, now -> now.passed() > made);
  }

  /**
   * The agents are asked, since the stations of a killed coordinator count as online for a while.
   */
  private static void awaitLinks(Program... agents) {
    Arrays.stream(agents).forEach(agent -> agent.awaitOutput("(?s)is linked to(?!.*keeps trying)"));
  }

  private void finishesItsCyclesOnSigterm(Program... agents) {
    Arrays.stream(agents).forEach(agent -> agent.handle().destroy());
    Arrays.stream(agents).forEach(Program::awaitExit);
  }

  private JsonNode station(String name) {
    return line.json("station", "show", name);
  }

  private static int chipsIn(Path tray) {
    return Trays.read(tray).chips().size();
  }

  private static void awaitMoreChips(Path tray) {
    Trays.awaitMore(tray, 5);
  }
}
