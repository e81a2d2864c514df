package flashline.agent.sim;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.agent.bus.Bin;
import flashline.agent.bus.Feeder;
import flashline.agent.bus.SocketKinds;
import flashline.core.json.Json;
import flashline.core.part.PartCatalog;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrayTest {
  private static final int CHIPS_BEFORE_THE_KILL = 20;

  @TempDir private Path directory;

  @Test
  void holdsAWholeLineForEveryChipThatLeftBeforeTheProcessWasKilled() throws Exception {
    Path tray = directory.resolve("tray.jsonl");
    Process process = startFeeding(tray);
    long announced = CHIPS_BEFORE_THE_KILL;
    try (BufferedReader unloads = process.inputReader()) {
      for (int chip = 0; chip < CHIPS_BEFORE_THE_KILL; chip++) {
        assertThat(unloads.readLine()).isEqualTo("unloaded");
      }
      // Unlike the process's own method, this one leaves its output open.
      process.toHandle().destroyForcibly();
      announced += unloads.lines().count();
    } finally {
      process.destroyForcibly().waitFor();
    }

    assertThat(Files.readString(tray)).endsWith("\n");
    assertThat(Files.readAllLines(tray))
        .hasSizeBetween((int) announced, (int) announced + 1)
        .allSatisfy(
            line ->
                assertThat(Json.parse(line, JsonNode.class).path("sha256").asText()).hasSize(64));
  }

  private static Process startFeeding(Path tray) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    return new ProcessBuilder(java, "-cp", classPath, Feeding.class.getName(), tray.toString())
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  /** Passes chips through a socket and says so after each, for as long as somebody listens. */
  public static final class Feeding {
    private Feeding() {}

    public static void main(String[] arguments) {
      String spec = "sim:M29F200BT,speed=max,tray=" + arguments[0];
      Feeder feeder = SocketKinds.open(spec, PartCatalog.builtIn()).get(0).feeder().orElseThrow();
      while (!System.out.checkError()) {
        feeder.load();
        feeder.unload(Bin.PASS);
        System.out.println("unloaded");
      }
    }
  }
}
