package flashline.cli.keep;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.cli.Run;
import flashline.cli.terminal.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slips in the commands that keep data. None of them may change anything. */
class KeepMistakesTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          backup @new.zip                       | Give the coordinator's data directory
          backup @new.zip --data @typo          | holds no embedded database
          backup @notes.txt --db jdbc:postgresql://127.0.0.1:1/none | exists already
          restore                               | Give a backup file and --data
          restore @missing.zip --data @data     | not a file that you may read
          restore @notes.txt --data @data       | cut, damaged or not a backup
          journal print --data @typo            | There is no journal in
          journal check --data @typo            | There is no journal in
          journal replay --data @typo           | There is no journal in
          server --data @data --keep-journal-days 0 | must be at least 1
          server --data @data --db-replica jdbc:postgresql://127.0.0.1:1/none | needs --db
          """)
  void areRefusedWithTheirCause(String command, String cause) throws IOException {
    Path notes = Files.writeString(directory.resolve("notes.txt"), "Not a backup.");

    Run run =
        Run.flashline(
            Pattern.compile(" ")
                .splitAsStream(command)
                .map(word -> word.startsWith("@") ? directory.resolve(word.substring(1)) : word)
                .toArray());

    assertThat(run.err()).contains(cause);
    assertThat(run.exitCode()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(directory.toFile().list()).containsExactly("notes.txt");
    assertThat(notes).hasContent("Not a backup.");
  }
}
