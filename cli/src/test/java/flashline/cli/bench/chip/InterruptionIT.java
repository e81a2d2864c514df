package flashline.cli.bench.chip;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.core.json.Json;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class InterruptionIT {
  @Test
  void aSignalEndsTheCycleAsAbortedAndSaysSo() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String slowSocket = "sim:M29F016D,speed=0.1";
    Process erase =
        new ProcessBuilder(
                java,
                "-jar",
                System.getProperty("flashline.jar"),
                "chip",
                "erase",
                "--json",
                "--socket",
                slowSocket)
            .start();
    try {
      assertThat(erase.errorReader().lines().anyMatch(line -> line.startsWith("erase:"))).isTrue();

      erase.toHandle().destroy();

      JsonNode cycle = Json.parse(erase.inputReader().lines().collect(joining()), JsonNode.class);
      assertThat(cycle.path("outcome").asText()).isEqualTo("aborted");
      assertThat(cycle.at("/failure/step").asText()).isEqualTo("erase");
      assertThat(erase.waitFor()).isNotZero();
    } finally {
      erase.destroyForcibly();
    }
  }
}
