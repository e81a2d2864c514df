package flashline.server.schedule;

import flashline.core.job.RunningJob;
import flashline.core.part.SocketCapabilities;
import flashline.core.protocol.Demand;
import flashline.core.protocol.Grant;
import flashline.core.thread.Loop;
import flashline.db.job.Grants;
import flashline.db.station.Stations;
import flashline.server.link.Link;
import flashline.server.link.Links;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Grants work to the linked stations, on its own thread. It keeps nothing that matters: each turn
 * looks at the database and at what the stations last said.
 */
public final class Scheduler implements AutoCloseable {
  private static final Duration REST = Duration.ofSeconds(1);

  /** Every cycle changes a demand, and a turn looks at every station. */
  private static final Duration SPACING = Duration.ofMillis(50);

  private final Links links;
  private final ScheduleStore store;
  private final StandingOrders orders;
  private final BooleanSupplier canRecord;
  private final Loop loop = new Loop("scheduler", SPACING, this::turn);
  private final AtomicBoolean jobsChanged = new AtomicBoolean(true);
  private List<RunningJob> running = List.of();
  private int firstInLine;

  /** Grants nothing while {@code canRecord} is false. */
  public Scheduler(
      Links links, ScheduleStore store, StandingOrders orders, BooleanSupplier canRecord) {
    this.links = links;
    this.store = store;
    this.orders = orders;
    this.canRecord = canRecord;
  }

  public void start() {
    loop.start();
  }

  public void demandChanged() {
    loop.wake();
  }

  public void jobsChanged() {
    jobsChanged.set(true);
    loop.wake();
  }

  public void ordersChanged() {
    orders.expire();
    loop.wake();
  }

  /** One turn of its loop. Returns how long to rest. */
  public Duration turn() {
    List<Link> linked = new ArrayList<>(links.all());
    boolean ordersWereRead = orders.enforce(linked);
    if (jobsChanged.getAndSet(false) || ordersWereRead) {
      running = store.runningJobs();
    }
    if (!running.isEmpty() && canRecord.getAsBoolean()) {
      // The last chips of a job must not always be offered to the same station first.
      Collections.rotate(linked, firstInLine++);
      grantTo(linked);
    }
    return REST;
  }

  private void grantTo(List<Link> linked) {
    Map<Link, Need> needs = new LinkedHashMap<>();
    linked.forEach(link -> needOf(link).ifPresent(need -> needs.put(link, need)));
    Planner planner =
        new Planner(running, needs.values().stream().flatMap(n -> n.groups().stream()).toList());
    needs.forEach(
        (link, need) -> {
          if (link.isReadyFor(need.nextGrant().number())) {
            grantOnce(link, need, planner);
          }
        });
  }

  /** A station's demand at one moment, and the grant that would answer it. */
  private record Need(Grants.Key nextGrant, List<SocketGroup> groups) {}

  private Optional<Need> needOf(Link link) {
    Optional<Stations.Orders> ordered = orders.of(link).filter(Stations.Orders::enabled);
    Optional<Demand> demand = link.demand();
    if (ordered.isEmpty() || demand.isEmpty()) {
      return Optional.empty();
    }
    List<SocketGroup> groups = new ArrayList<>();
    for (Demand.Group group : demand.get().groups()) {
      SocketCapabilities kind = link.capabilities().get(group.sockets().get(0) - 1);
      groups.add(new SocketGroup(link.station(), ordered.get().loadedJob(), kind, group));
    }
    Grants.Key nextGrant = new Grants.Key(link.outbox(), demand.get().lastGrant() + 1);
    return Optional.of(new Need(nextGrant, groups));
  }

  /** The station answers a grant with a new demand, and its other groups are served then. */
  private void grantOnce(Link link, Need need, Planner planner) {
    for (SocketGroup group : need.groups()) {
      for (var offer = planner.offerFor(group);
          offer.isPresent();
          offer = planner.offerFor(group)) {
        Optional<Grant> grant = store.take(need.nextGrant(), offer.get().job(), offer.get().size());
        jobsChanged.set(true);
        if (grant.isPresent()) {
          planner.granted(grant.get().job(), grant.get().size());
          link.grant(grant.get());
          return;
        }
        planner.exhausted(offer.get().job());
      }
    }
  }

  @Override
  public void close() {
    loop.close();
  }
}
