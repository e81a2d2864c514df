package flashline.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.cli.Run;
import flashline.core.cycle.Cycle;
import flashline.core.job.Job;
import flashline.core.job.JobState;
import flashline.core.job.SerialTotals;
import flashline.core.json.Json;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Jobs as a factory runs them. */
class FactoryIT {
  private static final Product CONTROLLER = Product.WITH_CODES;
  private static final Product SENSOR = Product.SMALL;
  private static final Product GATEWAY = new Product("Am29F200AT", 256 << 10, 3);

  @RegisterExtension final Line line = new Line();

  private Path tray(Product product) {
    return line.path(product.part() + ".jsonl");
  }

  private String sockets(Product product, String defects) {
    return product.sockets("count=2,seed=3,speed=max,fail=" + defects, tray(product));
  }

  @Test
  void threeJobsOnMixedStationsWithRejectsAPauseAndACancel() {
    line.startServer();
    line.startAgent("a", sockets(CONTROLLER, "0.15"), sockets(SENSOR, "0.05"));
    line.startAgent("b", sockets(SENSOR, "0.05"), sockets(GATEWAY, "0.05"));
    line.awaitOnline("a", "b");
    long counted = CONTROLLER.orderWithSerials(line, 40);
    long binary =
        GATEWAY.order(
            line,
            50_000,
            "--serial-at",
            Product.SERIAL_AT,
            "--serial-encoding",
            "big-endian",
            "--serial-length",
            4,
            "--serial-start",
            70_000);
    long listed =
        SENSOR.order(
            line, 1200, "--serial-at", Product.SERIAL_AT, "--serial-list", serialList(1500));

    pauseAndResume(listed);
    line.awaitJob(binary, job -> job.passed() >= 20 && job.failed() > 0);
    line.json("job", "cancel", binary);

    Job cancelled = line.awaitJob(binary, job -> job.granted() == 0);
    audit(line.awaitCompleted(counted), 40, CONTROLLER, CONTROLLER::sha256Of);
    audit(line.awaitCompleted(listed), 1200, SENSOR, SENSOR::sha256Of);
    audit(
        cancelled,
        cancelled.passed(),
        GATEWAY,
        cycle ->
            GATEWAY.sha256With(
                ByteBuffer.allocate(4).putInt(Integer.parseInt(cycle.serial())).array()));
    assertThat(line.run("job", "wait", binary).exitCode()).isEqualTo(1);
    assertThat(line.cycles().stream().map(Cycle::serial).filter(Objects::nonNull))
        .doesNotHaveDuplicates()
        .anyMatch(serial -> serial.startsWith("00-"));
  }

  private Path serialList(int count) {
    String rows = IntStream.range(0, count).mapToObj("x;00-%04d\r\n"::formatted).collect(joining());
    return line.write("serials.csv", ("Note;S/N\r\n" + rows).getBytes(UTF_8));
  }

  private void pauseAndResume(long job) {
    line.awaitJob(job, now -> now.passed() > 0);
    line.json("job", "pause", job);
    Job paused = line.awaitJob(job, now -> now.granted() == 0);

    assertThat(paused.state()).isEqualTo(JobState.PAUSED);
    await()
        .during(Duration.ofSeconds(1))
        .until(() -> Trays.read(tray(SENSOR)).in("pass").size() == paused.passed());
    line.json("job", "resume", job);
  }

  private void audit(Job job, int goodChips, Product product, Function<Cycle, String> rightSha256) {
    Trays trays = Trays.read(tray(product));
    List<Cycle> cycles = line.cycles().stream().filter(cycle -> cycle.job() == job.id()).toList();
    trays.audit(cycles, rightSha256);
    assertThat(trays.in("pass"))
        .hasSize(goodChips)
        .extracting(Trays.Chip::sha256)
        .doesNotHaveDuplicates();
    assertThat(trays.in("reject")).isNotEmpty();
    long spent = cycles.stream().filter(cycle -> cycle.serial() != null).count() - goodChips;
    assertThat(
            Json.parse(
                line.get("/api/v1/jobs/%d/serial-totals".formatted(job.id())).body(),
                SerialTotals.class))
        .extracting(
            SerialTotals::onGoodChip,
            SerialTotals::spentOnReject,
            SerialTotals::granted,
            SerialTotals::withheld)
        .containsExactly((long) goodChips, spent, 0L, 0L);
  }

  @Test
  void aDayAtOneStation() {
    line.startServer();
    long withSerials = SENSOR.orderWithSerials(line, 3);
    assertThat(line.job(withSerials).waitingFor()).isEqualTo("No station is linked.");
    Program agent = line.startAgent("a", SENSOR.sockets("speed=max", tray(SENSOR)));
    line.awaitCompleted(withSerials);

    aSecondAgentWithTheSameNameIsRefused();
    aJobWithoutSerialsGetsTheOriginalBytes();
    aHigherPriorityGoesFirst();
    long unfit = CONTROLLER.order(line, 1);
    assertThat(line.job(unfit).waitingFor()).startsWith("No linked socket can take M29F016D");
    stoppingAnIdleStationRecordsNothing(agent);
  }

  private void aSecondAgentWithTheSameNameIsRefused() {
    Map<String, String> environment =
        Map.of("FLASHLINE_SERVER", line.urls(), "FLASHLINE_TOKEN", line.tokenOf("a"));
    Run second =
        line.start(
                environment,
                Program.flashline(
                    "agent", "--name", "a", "--data", "other", "--socket", "sim:M29W102BB"))
            .awaitExit();

    assertThat(second.exitCode()).isEqualTo(3);
    assertThat(second.err()).contains("Another agent is already linked as a");
  }

  private void aJobWithoutSerialsGetsTheOriginalBytes() {
    line.awaitCompleted(SENSOR.order(line, 2));

    assertThat(Trays.read(tray(SENSOR)).chips().subList(3, 5))
        .extracting(Trays.Chip::sha256)
        .containsOnly(SENSOR.sha256With(new byte[0]));
  }

  private void aHigherPriorityGoesFirst() {
    line.json("station", "disable", "a");
    long older = SENSOR.order(line, 2);
    long younger = SENSOR.order(line, 2);
    long urgent = SENSOR.order(line, 2, "--priority", 5);
    assertThat(line.job(urgent).waitingFor()).contains("are disabled");

    line.json("station", "enable", "a");

    line.awaitCompleted(younger);
    assertThat(line.cycles().subList(5, 11))
        .extracting(Cycle::job)
        .containsExactly(urgent, urgent, older, older, younger, younger);
  }

  private void stoppingAnIdleStationRecordsNothing(Program agent) {
    JsonNode before = line.json("yield");

    agent.stop();

    await().until(() -> !line.json("station", "show", "a").path("online").asBoolean());
    assertThat(line.json("yield")).isEqualTo(before);
    assertThat(line.cycles()).hasSize(11);
  }

  @Test
  void aSiteThatWantsApprovalRunsOnlyWhatASecondPersonHasApproved() {
    line.startServer(
        Stream.concat(line.serverCommand("server").stream(), Stream.of("--require-approval"))
            .toList());
    line.write("app.bin", SENSOR.firmware());
    Path recipe = line.write("sensor.toml", RECIPE.getBytes(UTF_8));
    Path quinn =
        line.write(
            "quinn.token",
            line.run("token", "create", "--role", "engineer", "--name", "quinn")
                .out()
                .getBytes(UTF_8));
    line.json("recipe", "save", recipe);

    assertThat(line.run("job", "create", "--recipe", "sensor", "--quantity", 2).err())
        .contains("is not approved");
    assertThat(line.run("recipe", "approve", "sensor", 1).err())
        .contains("someone else must approve");
    assertThat(
            Run.flashline(
                    "recipe",
                    "approve",
                    "sensor",
                    1,
                    "--server",
                    line.urls(),
                    "--token-file",
                    quinn)
                .exitCode())
        .isZero();
    assertThat(line.run("job", "create", "--recipe", "sensor", "--quantity", 2, "--dry-run").out())
        .contains("AB-001", "42 41 30 2D 31 30", "CRC-32");
    assertThat(line.json("job", "list")).isEmpty();
    assertThat(
            line.job(line.createJob("--recipe", "sensor", "--quantity", 2, "--lot", "2651A"))
                .revision())
        .isEqualTo(1);
  }

  private static final String RECIPE =
      """
      format = 1
      name = "sensor"
      part = "M29W102BB"
      image.file = "app.bin"

      [serial]
      address = 0x1000
      swapBytes = true
      counter.format = "AB-%03d"
      """;
}
