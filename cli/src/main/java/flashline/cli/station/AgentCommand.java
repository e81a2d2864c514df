package flashline.cli.station;

import flashline.agent.station.Agent;
import flashline.agent.station.AgentSettings;
import flashline.cli.bench.PartsOption;
import flashline.cli.client.ServerOptions;
import flashline.cli.terminal.Shutdown;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code flashline agent}. */
@Command(
    name = "agent",
    description = "Run a station.",
    sortOptions = false,
    footer = {
      "%nExample:",
      "  flashline agent --name bench-1 --data /var/lib/bench-1 --socket sim:M29F016D,count=4"
    })
public final class AgentCommand implements Runnable {
  private static final Duration REFRESH = Duration.ofMillis(100);

  @Spec private CommandSpec command;

  @Option(
      names = "--name",
      required = true,
      paramLabel = "NAME",
      description = "The station's name, which its token was made for.")
  private String name;

  @Option(
      names = "--data",
      required = true,
      paramLabel = "DIR",
      description = "Where the outbox and the images are kept.")
  private Path data;

  @Option(
      names = "--socket",
      required = true,
      paramLabel = "SPEC",
      description =
          "Such as sim:M29F016D,count=4 or serprog:dev=/dev/ttyACM0,start=detect. Repeat it for more; sockets are numbered in this order.")
  private List<String> socketSpecs;

  @Mixin private ServerOptions server;
  @Mixin private PartsOption parts;

  @Override
  public void run() {
    AgentSettings settings =
        AgentSettings.of(name, data, server.urls(), server.token(), socketSpecs, parts.catalog())
            .trusting(server.trust());
    try (Shutdown shutdown = Shutdown.watch()) {
      Agent agent = shutdown.add(Agent.start(settings));
      PrintWriter err = command.commandLine().getErr();
      agent.linkedTo().ifPresent(url -> err.printf("%s is linked to %s.%n", name, url));
      err.flush();
      while (!shutdown.awaitSignal(REFRESH)) {
        if (agent.failure().isPresent()) {
          throw agent.failure().get();
        }
      }
    }
  }
}
