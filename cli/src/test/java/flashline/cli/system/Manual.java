package flashline.cli.system;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** The commands of a page of the manual, as one script. */
final class Manual {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(sh|toml)\n(.*?)^```");

  /** A reader waits a moment between commands. The script tries again instead. */
  private static final String PROLOGUE =
      """
      trap 'for job in $(jobs -p | tac); do kill "$job"; wait "$job"; done' EXIT
      try() {
        for _ in $(seq 30); do eval "$1" && return; sleep 3; done
        echo "Failed: $1" >&2
        exit 1
      }
      """;

  private Manual() {}

  /** A TOML block is saved under the name in its first line. */
  static String scriptOf(String page) {
    return PROLOGUE
        + BLOCK
            .matcher(Line.read(ROOT.resolve(page)))
            .results()
            .map(
                block ->
                    block.group(1).equals("sh") ? commands(block.group(2)) : save(block.group(2)))
            .collect(joining());
  }

  private static String commands(String block) {
    return block
        .replace("\\\n", "")
        .lines()
        .filter(command -> !command.isBlank())
        .map(
            command ->
                command.endsWith("&")
                    ? command + "\n"
                    : "try '%s'\n".formatted(command.replace("'", "'\\''")))
        .collect(joining());
  }

  private static String save(String block) {
    return "cat >%s <<'END'\n%sEND\n"
        .formatted(block.lines().findFirst().orElseThrow().substring(2), block);
  }
}
