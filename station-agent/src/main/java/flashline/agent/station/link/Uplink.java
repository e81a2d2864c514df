package flashline.agent.station.link;

import flashline.agent.station.outbox.Outbox;
import flashline.agent.station.outbox.OutboxException;
import flashline.agent.station.panel.Panel;
import flashline.core.error.UnavailableException;
import flashline.core.protocol.ToStation;
import flashline.core.thread.Loop;
import java.net.URI;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a station linked to one of its coordinators, on its own thread. */
public final class Uplink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Uplink.class);

  /** How long a stopping agent waits for its last reports to be journaled. */
  private static final Duration FLUSH_LIMIT = Duration.ofSeconds(10);

  /** Time for a grant that crossed the last demand to arrive, and to be given back. */
  private static final Duration LINGER = Duration.ofMillis(300);

  private record Link(Connection connection, Conversation conversation) {}

  private final Outbox outbox;
  private final Panel panel;
  private final Dialer dialer;
  private final LineClock clock;
  private final Redial redial;
  private final UUID run = UUID.randomUUID();
  private final Loop loop = new Loop("link", this::turn);
  private final CompletableFuture<Boolean> firstTry = new CompletableFuture<>();
  private final CompletableFuture<Boolean> flushed = new CompletableFuture<>();
  private final Set<String> troublesLogged = new HashSet<>();
  private @Nullable Link link;
  private boolean everWelcomed;
  private long dialAtNanos = System.nanoTime();
  private volatile @Nullable Long lingerUntilNanos;
  private volatile @Nullable URI linkedTo;
  private volatile long recordedThrough;
  private volatile @Nullable UnavailableException failure;

  public Uplink(Outbox outbox, Panel panel, Dialer dialer, List<URI> servers, LineClock clock) {
    this.clock = clock;
    this.outbox = outbox;
    this.panel = panel;
    this.dialer = dialer;
    this.redial = new Redial(servers, new SplittableRandom());
  }

  /** Returns once it is welcomed or has tried every coordinator. Throws if it is refused. */
  public void start() {
    panel.news().wakes(loop::wake);
    loop.start();
    firstTry.join();
    UnavailableException refusal = failure;
    if (refusal != null) {
      throw refusal;
    }
  }

  /** The coordinator that has welcomed the station, while the link lasts. */
  public Optional<URI> linkedTo() {
    return Optional.ofNullable(linkedTo);
  }

  /** How far the database was when a coordinator last said so. */
  long recordedThrough() {
    return recordedThrough;
  }

  /** Why it has stopped trying, if it has. */
  public Optional<UnavailableException> failure() {
    return Optional.ofNullable(failure);
  }

  private Duration turn() {
    try {
      if (link == null && System.nanoTime() - dialAtNanos >= 0) {
        link = dial();
      }
      if (link != null) {
        converse(link);
      }
    } catch (LinkException e) {
      hangUp();
      retryOrGiveUp(e);
    } catch (OutboxException e) {
      hangUp();
      giveUp(e);
    } catch (RuntimeException e) {
      hangUp();
      firstTry.complete(false);
      throw e;
    }
    return Conversation.STATUS_INTERVAL;
  }

  private Link dial() {
    Connection connection = dialer.connect(redial.server(), loop::wake);
    try {
      return new Link(
          connection, Conversation.open(outbox, panel, run, connection::send, System::nanoTime));
    } catch (RuntimeException e) {
      connection.abort();
      throw e;
    }
  }

  private void converse(Link current) {
    Conversation conversation = current.conversation();
    hearAll(current);
    if (conversation.isSilent()) {
      throw current.connection().broken("the coordinator has gone quiet");
    }
    if (conversation.isWelcomed()) {
      noteWelcome(current.connection().server());
      recordedThrough = conversation.recordedThrough();
      conversation.speak();
    }
    Long lingerUntil = lingerUntilNanos;
    if (lingerUntil != null && System.nanoTime() - lingerUntil >= 0 && conversation.isFlushed()) {
      flushed.complete(true);
    }
  }

  private void hearAll(Link current) {
    Connection connection = current.connection();
    for (var message = connection.poll(); message.isPresent(); message = connection.poll()) {
      if (message.get() instanceof ToStation.Heartbeat heartbeat && heartbeat.now() != null) {
        clock.hear(heartbeat.now());
      }
      current.conversation().receive(message.get());
      Optional<ToStation.Refused> refusal = current.conversation().refusal();
      if (refusal.isPresent()) {
        throw new LinkException(
            refusal.get().tryAgain()
                ? LinkException.Kind.PASSING
                : LinkException.Kind.REFUSED_FOR_GOOD,
            "%s refused the station. %s".formatted(connection.server(), refusal.get().reason()));
      }
    }
  }

  private void noteWelcome(URI server) {
    if (linkedTo != null) {
      return;
    }
    if (!troublesLogged.isEmpty()) {
      LOG.info("{} is linked to {}.", outbox.station(), server);
      troublesLogged.clear();
    }
    linkedTo = server;
    everWelcomed = true;
    redial.welcomed();
    firstTry.complete(true);
    panel.work().ring();
  }

  /** A token that once worked may work again, as after a restore, so the station goes on. */
  private void retryOrGiveUp(LinkException problem) {
    if (problem.kind() == LinkException.Kind.REFUSED_FOR_GOOD
        || (problem.kind() == LinkException.Kind.TOKEN_REFUSED && !everWelcomed)) {
      giveUp(problem);
      return;
    }
    if (!panel.isClosed() && troublesLogged.add(String.valueOf(problem.getMessage()))) {
      LOG.warn(
          "{} {} keeps trying, and works on with the grants that it has.",
          problem.getMessage(),
          outbox.station());
    }
    dialAtNanos = System.nanoTime() + redial.failed().toNanos();
    if (redial.hasTriedAll()) {
      firstTry.complete(false);
      if (lingerUntilNanos != null) {
        flushed.complete(false);
      }
    }
  }

  private void giveUp(UnavailableException reason) {
    failure = reason;
    panel.close();
    loop.stop();
    firstTry.complete(false);
    flushed.complete(false);
  }

  private void hangUp() {
    linkedTo = null;
    if (link != null) {
      link.connection().abort();
      link.conversation().close();
      link = null;
    }
  }

  /** To be called when the sockets have stopped. Gives back the grants, and sends what is left. */
  @Override
  public void close() {
    panel.close();
    lingerUntilNanos = System.nanoTime() + LINGER.toNanos();
    if (linkedTo == null) {
      flushed.complete(false);
    }
    boolean allSent =
        flushed.completeOnTimeout(false, FLUSH_LIMIT.toSeconds(), TimeUnit.SECONDS).join();
    loop.close();
    if (link != null) {
      link.connection().sayGoodbye();
    }
    hangUp();
    if (!allSent && everWelcomed && recordedThrough < outbox.lastSequence()) {
      LOG.info("{} will send its last results when it is next linked.", outbox.station());
    }
  }
}
