package flashline.cli.line;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** How values read in the tables of several commands. */
final class Phrases {
  private Phrases() {}

  static String marked(String text, boolean simulated) {
    return simulated ? text + " (simulated)" : text;
  }

  static Instant time(Instant instant) {
    return instant.truncatedTo(ChronoUnit.SECONDS);
  }

  static String millis(long micros) {
    return String.format(Locale.ROOT, "%.1f ms", micros / 1000.0);
  }
}
