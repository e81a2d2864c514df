package flashline.agent.station.link;

import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;

/** Which coordinator to try next, and when. All are tried in turn before any long pause. */
public final class Redial {
  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(200);

  /** Short enough that a station is back within seconds of its coordinator. */
  static final Duration LONGEST_PAUSE = Duration.ofSeconds(4);

  private final List<URI> servers;
  private final RandomGenerator random;
  private int current;
  private int failuresInRow;
  private Duration pause = SHORTEST_PAUSE;

  public Redial(List<URI> servers, RandomGenerator random) {
    this.servers = List.copyOf(servers);
    this.random = random;
  }

  public URI server() {
    return servers.get(current);
  }

  public void welcomed() {
    failuresInRow = 0;
    pause = SHORTEST_PAUSE;
  }

  /** Moves on to the next coordinator, and returns how long to wait before trying it. */
  public Duration failed() {
    current = (current + 1) % servers.size();
    if (++failuresInRow % servers.size() != 0) {
      return jittered(SHORTEST_PAUSE);
    }
    Duration afterRound = jittered(pause);
    pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    return afterRound;
  }

  boolean hasTriedAll() {
    return failuresInRow >= servers.size();
  }

  /** So that the stations of a line do not all call at the same moment. */
  private Duration jittered(Duration longest) {
    return Duration.ofMillis(random.nextLong(longest.toMillis() / 2, longest.toMillis() + 1));
  }
}
