package flashline.agent.station;

import flashline.core.cycle.Cycle;
import flashline.core.error.BadInputException;
import flashline.core.net.Trust;
import flashline.core.part.PartCatalog;
import flashline.core.text.Names;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * How to run a station.
 *
 * @param servers each like {@code http://host:8440}, with no slash at its end
 * @param onCycle is told of each cycle, on its socket's thread, and must not block
 */
public record AgentSettings(
    String name,
    Path data,
    List<URI> servers,
    String token,
    List<String> socketSpecs,
    PartCatalog parts,
    Trust trust,
    Consumer<Cycle> onCycle) {
  public AgentSettings {
    Names.check("station", name);
    servers = List.copyOf(servers);
    socketSpecs = List.copyOf(socketSpecs);
    if (servers.isEmpty()) {
      throw new BadInputException("A station needs the address of a coordinator.");
    }
  }

  public static AgentSettings of(
      String name,
      Path data,
      List<URI> servers,
      String token,
      List<String> socketSpecs,
      PartCatalog parts) {
    return new AgentSettings(
        name, data, servers, token, socketSpecs, parts, Trust.SYSTEM, cycle -> {});
  }

  public AgentSettings trusting(Trust other) {
    return new AgentSettings(name, data, servers, token, socketSpecs, parts, other, onCycle);
  }

  public AgentSettings telling(Consumer<Cycle> listener) {
    return new AgentSettings(name, data, servers, token, socketSpecs, parts, trust, listener);
  }

  /** Leaves out the token. */
  @Override
  public String toString() {
    return "station %s in %s".formatted(name, data);
  }
}
