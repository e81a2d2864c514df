package flashline.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.core.OutsideProgram;
import flashline.core.cycle.Cycle;
import flashline.core.job.Job;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A coordinator and its agents, each a process of its own. */
class LineIT {
  private static final Product PRODUCT = Product.WITH_CODES;

  @RegisterExtension final Line line = new Line();

  private final Path tray = line.path("tray.jsonl");

  @Test
  void recordsEveryChipOfTwoAgentsOnceThroughAKillOfTheCoordinator() {
    List<String> embedded = line.embeddedServerCommand("server");
    Program server = line.startServer(embedded);
    for (String name : List.of("a", "b")) {
      line.startAgent(name, PRODUCT.sockets("count=2,speed=8,fail=0.15,seed=7", tray));
    }
    line.awaitOnline("a", "b");
    long job = PRODUCT.orderWithSerials(line, 150);
    line.awaitJob(job, now -> now.passed() >= 15);

    server.kill();
    int madeBeforeKill = Trays.read(tray).in("pass").size();
    line.startServer(embedded);

    Job done = line.awaitCompleted(job);
    Trays trays = Trays.read(tray);
    List<Cycle> cycles = line.cycles();
    assertThat(madeBeforeKill).isLessThan(150);
    trays.audit(cycles, PRODUCT::sha256Of);
    assertThat(trays.in("pass")).hasSize(150);
    assertThat(trays.in("reject")).isNotEmpty().hasSize(done.failed() + done.faults());
    assertThat(trays.chips()).extracting(Trays.Chip::securityCode).doesNotHaveDuplicates();
    assertThat(cycles).allMatch(Cycle::simulated).extracting(Cycle::station).contains("a", "b");
    tracesACodeWithItsTopBitSet(trays);
    assertThat(line.json("yield", "--job", job).path("chips").asInt())
        .isEqualTo(150 + done.failed());
    assertThat(line.get("/metrics").body())
        .contains(
            "flashline_stations{state=\"online\",} 2.0",
            "flashline_step_seconds_count{step=\"program\"",
            "flashline_journal_sync_seconds_count",
            "flashline_recorder_lag_seconds",
            "flashline_database_connections",
            "jvm_memory_bytes_used")
        .containsPattern("flashline_cycles_total\\{outcome=\"pass\",simulated=\"true\",} [1-9]");
  }

  private void tracesACodeWithItsTopBitSet(Trays trays) {
    String code =
        trays.in("pass").stream()
            .map(Trays.Chip::securityCode)
            .max(String::compareTo)
            .orElseThrow();
    JsonNode chip = line.json("trace", "0x" + code.toLowerCase(Locale.ROOT)).at("/chips/0");

    assertThat(code).matches("[89A-F].*").isEqualTo(chip.path("securityCode").asText());
    assertThat(chip.at("/cycles/0/manufacturerCode").asText()).isEqualTo("0x20");
    assertThat(line.run("trace", chip.path("serial").asText()).out())
        .contains(code, "pass (simulated)");
  }

  @Test
  void syncsEachResultBeforeAcknowledgingIt() {
    String strace = OutsideProgram.require("strace");
    Path calls = line.path("calls.txt");
    List<String> traced =
        Stream.concat(
                Stream.of(
                    strace,
                    "--follow-forks",
                    "--seccomp-bpf",
                    "--decode-fds=path",
                    "--string-limit=4096",
                    "--trace=write,writev,fsync,fdatasync",
                    "--output=" + calls),
                line.serverCommand("server").stream())
            .toList();
    Program server = line.startServer(traced);
    Program agent = line.startAgent("a", Product.SMALL.sockets("speed=max", tray));
    line.awaitCompleted(Product.SMALL.order(line, 20));
    agent.stop();
    server.handle().children().forEach(ProcessHandle::destroy);
    server.awaitExit();

    assertThat(SystemCalls.acknowledgementsAfterTheirSync(Line.read(calls)))
        .isGreaterThanOrEqualTo(20);
  }

  @Test
  void runsOnTheOldestSupportedPostgres() throws IOException {
    try (OutsidePostgres postgres = OutsidePostgres.create()) {
      line.on(postgres.url()).startServer();
      line.startAgent("a", Product.SMALL.sockets("count=2,speed=max,fail=0.1", tray));

      line.awaitCompleted(Product.SMALL.orderWithSerials(line, 30));

      Trays.read(tray).audit(line.cycles(), Product.SMALL::sha256Of);
      assertThat(line.json("yield", "--by", "hour").path("passed").asInt()).isEqualTo(30);
      assertThat(line.json("trace", "SN-000001").at("/chips/0/securityCode").isNull()).isTrue();
    }
  }
}
