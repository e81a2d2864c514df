package flashline.cli.line;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** How values read in the tables of several commands. */
final class Phrases {
  private Phrases() {}

  static String marked(String text, boolean simulated) {
    return simulated ? text + " (simulated)" : text;
  }

  static Instant time(Instant instant) {
    return instant.truncatedTo(ChronoUnit.SECONDS);
  }
}
