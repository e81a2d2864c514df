package flashline.cli.terminal;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** How values read in the output of several commands. */
public final class Phrases {
  private Phrases() {}

  public static String marked(String text, boolean simulated) {
    return simulated ? text + " (simulated)" : text;
  }

  public static Instant time(Instant instant) {
    return instant.truncatedTo(ChronoUnit.SECONDS);
  }

  public static String millis(long micros) {
    return String.format(Locale.ROOT, "%.1f ms", micros / 1000.0);
  }
}
