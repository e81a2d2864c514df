package flashline.server.link;

import static java.util.Objects.requireNonNull;

import flashline.core.error.UnavailableException;
import flashline.core.protocol.Protocol;
import flashline.core.thread.Loop;
import flashline.db.station.LinkStore;
import flashline.db.station.StationLinks;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the database told of this coordinator's links and their sockets, on its own thread. */
public final class Presence implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Presence.class);
  private static final Duration INTERVAL = Duration.ofMillis(250);
  private static final long TURNS_PER_HEARTBEAT = Protocol.HEARTBEAT.dividedBy(INTERVAL);

  private final Links links;
  private final LinkStore names;
  private final Loop loop = new Loop("station list", this::refresh);
  private Set<StationLinks.Sighting> written = Set.of();
  private long turns;

  public Presence(Links links, LinkStore names) {
    this.links = links;
    this.names = names;
  }

  public void start() {
    names.endAll();
    loop.start();
  }

  /** One turn of its loop. Returns how long to rest. */
  public Duration refresh() {
    boolean heartbeat = turns++ % TURNS_PER_HEARTBEAT == 0;
    Map<StationLinks.Sighting, Link> sightings = new LinkedHashMap<>();
    for (Link link : links.all()) {
      sightings.put(new StationLinks.Sighting(link.station(), link.id(), link.sockets()), link);
    }
    List<StationLinks.Sighting> due =
        sightings.keySet().stream().filter(each -> heartbeat || !written.contains(each)).toList();
    if (!due.isEmpty()) {
      // If this fails, all is due again at the next turn.
      written = Set.of();
      Set<UUID> stillNamed = names.refresh(due);
      // Its station has linked anew, perhaps to another coordinator.
      due.stream()
          .filter(each -> !stillNamed.contains(each.link()))
          .forEach(each -> requireNonNull(sightings.get(each)).close());
    }
    written = sightings.keySet();
    return INTERVAL;
  }

  @Override
  public void close() {
    loop.close();
    try {
      names.endAll();
    } catch (UnavailableException e) {
      LOG.debug("The links will run out by themselves.", e);
    }
  }
}
