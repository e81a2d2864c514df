package flashline.cli.line;

import static java.util.Objects.requireNonNull;

import flashline.cli.terminal.Terminal;
import flashline.core.error.BadInputException;
import flashline.core.text.TextDecoder;
import flashline.core.text.UserFile;
import java.io.Console;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A new password. It is never an argument, which every user of the machine could read. */
final class PasswordOption {
  private static final int MAX_FILE_BYTES = 4096;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "A file with the password on one line, or /dev/stdin. Default: ask for it.")
  private @Nullable Path file;

  String read() {
    return file == null ? ask() : readFrom(file);
  }

  private static String readFrom(Path file) {
    List<String> lines =
        TextDecoder.decode(UserFile.read(file, MAX_FILE_BYTES))
            .lines()
            .filter(line -> !line.isBlank())
            .toList();
    if (lines.size() != 1) {
      throw new BadInputException("%s must hold a password and nothing else.".formatted(file));
    }
    return lines.get(0);
  }

  private static String ask() {
    if (!Terminal.isAttached()) {
      throw new BadInputException("There is no terminal to ask at. Give --password-file FILE.");
    }
    Console console = requireNonNull(System.console());
    char[] typed = console.readPassword("Password: ");
    if (typed == null || !Arrays.equals(typed, console.readPassword("Once more: "))) {
      throw new BadInputException("The password was not typed the same way twice.");
    }
    return new String(typed);
  }
}
