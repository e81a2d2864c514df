package flashline.cli.line;

import flashline.core.error.BadInputException;
import picocli.CommandLine.Option;

/** The {@code --limit} option of lists that grow for ever. */
final class Limit {
  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Show at most this many. Default: 100.")
  private int limit = 100;

  int value() {
    if (limit < 1) {
      throw new BadInputException("--limit must be at least 1.");
    }
    return limit;
  }
}
