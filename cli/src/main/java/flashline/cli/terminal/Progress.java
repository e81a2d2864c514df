package flashline.cli.terminal;

import java.io.PrintWriter;

/** Long work: a bar that is redrawn on a terminal, and a plain line for each tenth elsewhere. */
public final class Progress implements AutoCloseable {
  private static final int BAR_WIDTH = 30;
  private static final int PLAIN_LINES = 10;
  private static final String CLEAR_LINE = "\r\u001B[K";

  private final PrintWriter err;
  private final boolean onTerminal;
  private String lastShown = "";

  Progress(PrintWriter err, boolean onTerminal) {
    this.err = err;
    this.onTerminal = onTerminal;
  }

  /** Shows how far an activity has come. A new activity is always shown. */
  public void update(String activity, long done, long total) {
    double share = total == 0 ? 1 : Math.min(1, (double) done / total);
    if (onTerminal) {
      int filled = (int) (share * BAR_WIDTH);
      String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
      String line = "%s[%s] %d/%d %s".formatted(CLEAR_LINE, bar, done, total, activity);
      showOnce(line, line);
    } else {
      int tenth = (int) (share * PLAIN_LINES);
      showOnce(activity + tenth, "%s: %d of %d%n".formatted(activity, done, total));
    }
  }

  private void showOnce(String key, String text) {
    if (!key.equals(lastShown)) {
      lastShown = key;
      err.print(text);
      err.flush();
    }
  }

  @Override
  public void close() {
    clear();
  }

  /** Takes the bar away until the next update, to make room for a message. */
  public void clear() {
    if (onTerminal) {
      showOnce("", CLEAR_LINE);
    }
  }
}
