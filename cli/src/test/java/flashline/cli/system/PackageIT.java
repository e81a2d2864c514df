package flashline.cli.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.cli.Run;
import flashline.core.OutsideProgram;
import flashline.core.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The package, unpacked under a path with spaces, run through a symlink and never as root. */
class PackageIT {
  private static final Path PACKAGE = Path.of(System.getProperty("flashline.package"));

  @RegisterExtension final Line line = new Line();

  private final Path home = line.path("unpacked here");

  @BeforeEach
  void unpack() throws IOException {
    Files.setPosixFilePermissions(line.path(""), PosixFilePermissions.fromString("rwxrwxrwx"));
    Files.createDirectory(home);
    succeed(
        List.of("tar", "-xzf", PACKAGE.toString(), "--strip-components=1", "-C", home.toString()));
    Files.createSymbolicLink(
        Files.createDirectory(line.path("bin")).resolve("flashline"),
        home.resolve("bin/flashline"));
  }

  private String succeed(List<String> command) {
    Run run = line.start(Map.of(), command).awaitExit();
    assertThat(run.exitCode()).as("%s%s", run.out(), run.err()).isZero();
    return run.out();
  }

  private List<String> asUser(String script) {
    List<String> command = new ArrayList<>();
    if ("root".equals(System.getProperty("user.name"))) {
      command.addAll(
          List.of(
              OutsideProgram.require("setpriv"),
              "--reuid=65534",
              "--regid=65534",
              "--clear-groups"));
    }
    command.addAll(
        List.of(
            "env",
            "PATH=" + line.path("bin") + ":/usr/bin:/bin",
            "HOME=" + line.path(""),
            "JAVA_HOME=" + System.getProperty("java.home"),
            "FLASHLINE_JAVA_OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
            "bash",
            "-c",
            script));
    return command;
  }

  @Test
  void runsTheReadmesDemoWhichCanBeTracedAndMonitored() throws IOException {
    assertThat(Files.size(PACKAGE)).isLessThan(80_000_000);
    assertThat(home.resolve("THIRD-PARTY.txt"))
        .content()
        .contains("net.openhft:chronicle-queue", "uplot")
        .doesNotContain("junit");
    assertThat(succeed(asUser("flashline --version")))
        .isEqualTo("flashline " + Version.CURRENT + "\n");
    assertThat(Manual.scriptOf("README.md")).contains("try './flashline demo");

    Program demo =
        line.start(
            Map.of(), asUser("exec flashline demo --listen 127.0.0.1:" + line.portOf("demo")));
    String trace = demo.awaitOutput("(?s)try:\\s+(.*?)\n.*Ctrl-C");

    assertThat(demo.out()).contains("120 of 120", "FIRST-PASS YIELD");
    assertThat(succeed(asUser(trace))).contains("pass (simulated)", "M29F016D", "SN-0");
    assertThat(demo.err())
        .contains("bench-2 socket 3 was taken out of service")
        .doesNotContain("WARNING");
    new Monitoring(line, home, demo.awaitOutput("#token=(\\w+)")).check();
    demo.stop();
    assertThat(Path.of(demo.awaitOutput("--token-file (.*)")).getParent()).doesNotExist();
  }

  @Test
  void followsTheGuideFromAnEmptyDirectoryToATrace() {
    line.write("gateway.hex", ":040000000102038076\n:00000001FF\n".getBytes(UTF_8));
    String settings =
        "export FLASHLINE_LISTEN=127.0.0.1:%d FLASHLINE_SERVER=%s\n"
            .formatted(line.portOf("guide"), line.urls());
    String guide = Manual.scriptOf("docs/guide.md").replace(":4001", ":" + Line.freePort());

    assertThat(succeed(asUser(settings + guide))).contains("1 of 1", "GW-000001", "WO-1");
  }

  @Test
  void itsUnitsAreValid() throws IOException {
    String analyze = OutsideProgram.require("systemd-analyze");
    for (String name : List.of("flashline-coordinator.service", "flashline-agent.service")) {
      String unit = Line.read(home.resolve("ops/systemd").resolve(name));
      String installedHere =
          unit.replace("/opt/flashline/bin/flashline", "\"" + home.resolve("bin/flashline") + "\"");
      Files.writeString(line.path(name), installedHere);

      assertThat(line.start(Map.of(), List.of(analyze, "verify", "./" + name)).awaitExit())
          .isEqualTo(new Run(0, "", ""));
    }
  }
}
