package flashline.cli.station;

import flashline.cli.terminal.Output;
import flashline.core.protocol.SocketStatus;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** For a log: a line whenever a socket comes to need a person, and when it no longer does. */
final class PlainView implements SocketView {
  private static final String WORKING = "working";

  private final PrintWriter err;
  private final Map<Integer, String> told = new HashMap<>();

  PlainView(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void show(String heading, List<SocketStatus> sockets) {
    for (SocketStatus status : sockets) {
      Optional<String> news =
          newsOf(status).filter(text -> !text.equals(told.getOrDefault(status.socket(), WORKING)));
      if (news.isPresent()) {
        told.put(status.socket(), news.get());
        err.printf("Socket %d: %s%n", status.socket(), Output.printable(news.get()));
      }
    }
    err.flush();
  }

  /** Cycles have their own lines, so a result is news only when there is more to say. */
  private Optional<String> newsOf(SocketStatus status) {
    String text = status.state().word() + (status.detail() == null ? "" : ". " + status.detail());
    return switch (status.state()) {
      case LOAD, LOADED, DISABLED, OFFLINE -> Optional.of(text);
      case IDLE, PASS -> Optional.of(status.detail() == null ? WORKING : text);
      case BUSY -> Optional.of(WORKING);
      case REJECT -> Optional.empty();
    };
  }
}
