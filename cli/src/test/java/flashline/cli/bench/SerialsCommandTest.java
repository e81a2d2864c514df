package flashline.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.cli.Run;
import flashline.cli.terminal.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialsCommandTest {
  @TempDir Path directory;

  @Test
  void checkListsTheChosenColumn() throws IOException {
    Path file = Files.writeString(directory.resolve("a.csv"), "board,module\nB1,009\nB2,0010\n");

    Run ambiguous = Run.flashline("serials", "check", file);
    Run chosen = Run.flashline("serials", "check", file, "--column", "module", "--json");

    assertThat(ambiguous.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(ambiguous.err()).contains("--column");
    assertThat(chosen.json()).hasToString("{\"count\":2,\"serials\":[\"009\",\"0010\"]}");
    assertThat(chosen.err()).contains("'009' and '0010' differ in length");
  }
}
