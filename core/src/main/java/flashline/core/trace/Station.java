package flashline.core.trace;

import com.fasterxml.jackson.annotation.JsonProperty;
import flashline.core.error.BadInputException;
import flashline.core.part.SocketCapabilities;
import flashline.core.protocol.SocketStatus;
import flashline.core.recipe.CycleSettings;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bench as the coordinators last saw it.
 *
 * @param job the one that a station with real sockets is loaded for
 * @param granted cycles that it may still run or report
 */
public record Station(
    String name,
    boolean online,
    boolean enabled,
    @Nullable Long job,
    @Nullable String operator,
    int granted,
    List<SocketCapabilities> capabilities,
    List<SocketStatus> sockets,
    Set<Integer> disabledSockets,
    String agentVersion,
    Instant seenAt) {

  /** Whether all its sockets are simulated. */
  @JsonProperty
  public boolean simulated() {
    return capabilities.stream().allMatch(SocketCapabilities::simulated);
  }

  /** The sockets that may work, and can run a cycle with these settings. */
  public int socketsFor(CycleSettings settings) {
    return (int)
        IntStream.rangeClosed(1, enabled ? capabilities.size() : 0)
            .filter(socket -> !disabledSockets.contains(socket))
            .filter(socket -> settings.runsOn(capabilities.get(socket - 1)))
            .count();
  }

  /** Refuses a number that none of its sockets has. */
  public void checkSocket(int socket) {
    if (socket < 1 || socket > capabilities.size()) {
      throw new BadInputException(
          "%s has no socket %d. Its sockets are 1 to %d."
              .formatted(name, socket, capabilities.size()));
    }
  }
}
