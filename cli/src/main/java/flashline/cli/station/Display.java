package flashline.cli.station;

import flashline.agent.station.Agent;
import flashline.agent.station.panel.Panel;
import flashline.cli.terminal.Output;
import flashline.cli.terminal.Phrases;
import flashline.core.cycle.Cycle;
import flashline.core.part.SocketCapabilities;
import flashline.core.thread.Loop;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps a view and the lines of cycles up to date, on its own thread. */
final class Display implements AutoCloseable {
  private static final Duration REFRESH = Duration.ofMillis(100);

  private final CycleLines cycles = new CycleLines();
  private final String station;
  private final SocketView view;
  private final PrintWriter out;
  private @Nullable Loop loop;

  Display(String station, SocketView view, PrintWriter out) {
    this.station = station;
    this.view = view;
    this.out = out;
  }

  Consumer<Cycle> cycles() {
    return cycles;
  }

  void follow(Agent agent) {
    loop = new Loop("display", () -> refresh(agent));
    loop.start();
  }

  private Duration refresh(Agent agent) {
    view.show(headingOf(agent), agent.panel().statuses());
    printCycles();
    return REFRESH;
  }

  private String headingOf(Agent agent) {
    Panel panel = agent.panel();
    boolean simulated = panel.capabilities().stream().anyMatch(SocketCapabilities::simulated);
    String link = agent.linkedTo().map(url -> "linked to " + url).orElse("NOT LINKED");
    return "%s  %s  %s"
        .formatted(
            Phrases.marked(station, simulated),
            panel.isClosed() ? "stopping" : link,
            cycles.totals());
  }

  private void printCycles() {
    cycles.take().forEach(line -> out.println(Output.printable(line)));
    out.flush();
  }

  @Override
  public void close() {
    if (loop != null) {
      loop.close();
      printCycles();
      view.close();
    }
  }
}
