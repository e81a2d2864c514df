package flashline.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartsCommandTest {
  @TempDir private Path directory;

  @Test
  void listsTheParts() {
    assertThat(Run.flashline("parts").out())
        .containsPattern("M29W102BB +128 KiB +5 +x16 +3.3 V +20/98");
  }

  @Test
  void aPrintedPartFileCanBeEditedAndAdded() throws IOException {
    String copy = Run.flashline("parts", "m29f016d").out().replace("M29F016D", "Mine");
    Files.writeString(directory.resolve("mine.toml"), copy);

    JsonNode parts = Run.flashline("parts", "--parts", directory, "--json").json();

    JsonNode mine = parts.get(parts.size() - 1);
    assertThat(mine.get("name").asText()).isEqualTo("Mine");
    assertThat(mine.get("deviceCode").asText()).isEqualTo("0xAD");
    assertThat(mine.get("blockCount").asInt()).isEqualTo(32);
    assertThat(mine.get("hasSecurityCode").asBoolean()).isTrue();
  }

  @Test
  void aWrongPartFileIsBadInput() throws IOException {
    Files.writeString(directory.resolve("mine.toml"), "format = 1\n");

    Run run = Run.flashline("parts", "--parts", directory);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("mine.toml", "is missing").hasLineCount(1);
  }
}
