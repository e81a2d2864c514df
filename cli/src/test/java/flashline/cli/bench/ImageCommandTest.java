package flashline.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.cli.Run;
import flashline.cli.terminal.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageCommandTest {
  @TempDir Path directory;
  private Path file;

  @BeforeEach
  void writeImage() throws IOException {
    file = Files.writeString(directory.resolve("a.txt"), "@8003FFF\n01 02\n@8030000\n03\nq\n");
  }

  @Test
  void jsonHasTheFilesOwnAddresses() {
    JsonNode info = Run.flashline("image", "info", file, "--json").json();

    assertThat(info.get("format").asText()).isEqualTo("ti-txt");
    assertThat(info.get("start").asText()).isEqualTo("0x8003FFF");
    assertThat(info.get("end").asText()).isEqualTo("0x8030001");
    assertThat(info.get("dataBytes").asInt()).isEqualTo(3);
    assertThat(info.get("segments")).hasSize(2);
  }

  @Test
  void withAPartItShowsBlocksAndSumsTheWholeChip() {
    Run run =
        Run.flashline("image", "info", file, "--part=M29F200BB", "--base=0x08000000", "--fill=0");

    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .containsPattern("Blocks touched +0-1, 6\n")
        .containsPattern("Byte sum +0x00000006\n")
        .containsPattern("0x8003FFF-0x8004000 +2\n");
  }

  @Test
  void warningsStayOutOfTheResult() throws IOException {
    Files.writeString(file, "@0\n01\n");

    Run run = Run.flashline("image", "info", file, "--accept-missing-end", "--json");

    assertThat(run.json().get("dataBytes").asInt()).isEqualTo(1);
    assertThat(run.err()).startsWith("warning: ").contains("no end record");
  }

  @ParameterizedTest
  @CsvSource({
    "--part=M29F200BB, --base 0x08000000",
    "--base=0x08000000, Give --part",
    "--base=zz, --base: 'zz' is not a number",
    "--format=jedec, --format: 'jedec' is not one of: binary",
    "--format=elf, does not start with an ELF header"
  })
  void badInputGivesOneMessageAndNoResult(String option, String message) {
    Run run = Run.flashline("image", "info", file, option);

    assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).hasLineCount(1);
  }
}
