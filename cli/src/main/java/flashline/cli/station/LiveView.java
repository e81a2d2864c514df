package flashline.cli.station;

import static java.util.stream.Collectors.joining;

import flashline.core.protocol.SocketStatus;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** For a terminal: the sockets stay at the top, and all other text scrolls beneath them. */
final class LiveView implements SocketView {
  /** With more sockets than this, each gets a tile and not a line. */
  private static final int MAX_LINES = 16;

  private static final int TILES_PER_LINE = 6;
  private static final String ESCAPE = "\u001B";
  private static final String SAVE_CURSOR = ESCAPE + "7";
  private static final String RESTORE_CURSOR = ESCAPE + "8";
  private static final String HOME = ESCAPE + "[H";
  private static final String CLEAR_REST_OF_LINE = ESCAPE + "[K";
  private static final String CUT_LONG_LINES = ESCAPE + "[?7l";
  private static final String WRAP_LONG_LINES = ESCAPE + "[?7h";
  private static final String SCROLL_WHOLE_SCREEN = ESCAPE + "[r";
  private static final String PLAIN = ESCAPE + "[0m";

  private final PrintWriter terminal;
  private List<String> shown = List.of();

  LiveView(PrintWriter terminal) {
    this.terminal = terminal;
  }

  @Override
  public void show(String heading, List<SocketStatus> sockets) {
    List<String> lines = new ArrayList<>(List.of(heading));
    lines.addAll(
        sockets.size() <= MAX_LINES
            ? sockets.stream().map(LiveView::line).toList()
            : tiles(sockets));
    lines.add(Keyboard.HINT);
    if (shown.isEmpty()) {
      reserveTop(lines.size() + 1);
    }
    if (!lines.equals(shown)) {
      draw(lines);
      shown = lines;
    }
  }

  /** Pushes down what is on the screen, so that the warnings of the start stay in sight. */
  private void reserveTop(int lines) {
    String pushDown = "\n".repeat(lines) + ESCAPE + "[" + lines + "T";
    String scrollBeneath = ESCAPE + "[" + (lines + 1) + "r";
    terminal.print(pushDown + SAVE_CURSOR + scrollBeneath + RESTORE_CURSOR);
  }

  /** One write, so that a log line cannot land in the middle of it. */
  private void draw(List<String> lines) {
    String body = lines.stream().map(line -> line + CLEAR_REST_OF_LINE).collect(joining("\r\n"));
    terminal.print(SAVE_CURSOR + CUT_LONG_LINES + HOME + body + WRAP_LONG_LINES + RESTORE_CURSOR);
    terminal.flush();
  }

  private static List<String> tiles(List<SocketStatus> sockets) {
    List<String> lines = new ArrayList<>();
    for (int first = 0; first < sockets.size(); first += TILES_PER_LINE) {
      lines.add(
          sockets.stream()
              .skip(first)
              .limit(TILES_PER_LINE)
              .map(LiveView::tile)
              .collect(joining(" ")));
    }
    return lines;
  }

  private static String line(SocketStatus status) {
    return Stream.of(
            tile(status),
            status.job() == null ? null : "job " + status.job(),
            status.step() == null ? null : status.step().word(),
            status.detail())
        .filter(Objects::nonNull)
        .collect(joining("  "));
  }

  private static String tile(SocketStatus status) {
    String colour = ESCAPE + "[" + colourOf(status.state()) + "m";
    return "%3d %s%-8s%s".formatted(status.socket(), colour, status.state().name(), PLAIN);
  }

  private static String colourOf(SocketStatus.State state) {
    return switch (state) {
      case PASS -> "30;42";
      case REJECT -> "97;41";
      case BUSY, LOADED -> "30;43";
      case LOAD -> "97;44";
      case OFFLINE, DISABLED -> "7";
      case IDLE -> "0";
    };
  }

  @Override
  public void close() {
    terminal.print(SAVE_CURSOR + SCROLL_WHOLE_SCREEN + RESTORE_CURSOR);
    terminal.flush();
  }
}
