package flashline.core.cycle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FailureCodeTest {
  @Test
  void theManualListsEveryCodeWithItsOutcomeAndRemedy() throws IOException {
    List<List<String>> documented =
        Files.readAllLines(Path.of("../docs/failures.md")).stream()
            .filter(line -> line.startsWith("| `"))
            .map(line -> line.replace("`", "").split(" ?\\| ?", -1))
            .map(cells -> List.of(cells[1], cells[2], cells[4]))
            .toList();

    assertThat(documented)
        .isEqualTo(
            Stream.of(FailureCode.values())
                .map(code -> List.of(code.word(), code.outcome().word(), code.remedy()))
                .toList());
  }
}
