package flashline.server.auth;

import flashline.core.access.Caller;
import flashline.core.access.Role;
import flashline.core.error.RefusedException;
import flashline.core.thread.Loop;
import flashline.db.access.Callers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Says who is behind a token or a session. It remembers those in use, so that a request costs no
 * query, and its own thread asks the database twice a second which of them still stand. While the
 * database is away nothing can be revoked, and those who were let in stay in.
 */
public final class Gate implements AutoCloseable {
  private static final Duration REVIEW_INTERVAL = Duration.ofMillis(500);
  private static final long IDLE_REVIEWS = Duration.ofMinutes(5).dividedBy(REVIEW_INTERVAL);

  private final Callers callers;
  private final Map<String, Pass> passes = new ConcurrentHashMap<>();
  private final Loop loop = new Loop("token review", this::reviewAndRest);

  /** The leave that one token or session gives. What lasts, such as a link, keeps checking it. */
  public static final class Pass {
    private final Caller caller;
    private final AtomicInteger idleReviews = new AtomicInteger();
    private volatile boolean withdrawn;

    private Pass(Caller caller) {
      this.caller = caller;
    }

    public Caller caller() {
      return caller;
    }

    /** Never blocks. A pass that nobody checks for five minutes runs out. */
    public boolean stands() {
      idleReviews.set(0);
      return !withdrawn;
    }
  }

  public Gate(Callers callers) {
    this.callers = callers;
  }

  public void start() {
    loop.start();
  }

  /** The pass for this secret, if its role is enough. */
  public Pass admit(Secret secret, Role needed) {
    Pass pass =
        passFor(secret)
            .orElseThrow(
                () ->
                    RefusedException.unauthenticated(
                        "The token or session is unknown, revoked or expired."));
    Caller caller = pass.caller();
    if (!caller.role().includes(needed)) {
      throw RefusedException.forbidden(
          "This needs the role %s, and %s has the role %s."
              .formatted(needed.word(), caller.name(), caller.role().word()));
    }
    return pass;
  }

  private Optional<Pass> passFor(Secret secret) {
    String hash = secret.sha256();
    Pass known = passes.get(hash);
    if (known != null && known.stands()) {
      return Optional.of(known);
    }
    return Optional.ofNullable(callers.behind(List.of(hash)).get(hash))
        .map(caller -> passes.computeIfAbsent(hash, absent -> new Pass(caller)));
  }

  /** Withdraws the passes that no longer stand. A change calls it, to take effect at once. */
  void review() {
    Map<String, Pass> reviewed = Map.copyOf(passes);
    if (reviewed.isEmpty()) {
      return;
    }
    Map<String, Caller> valid = callers.behind(reviewed.keySet());
    reviewed.forEach(
        (hash, pass) -> {
          if (!valid.containsKey(hash) || pass.idleReviews.get() > IDLE_REVIEWS) {
            passes.remove(hash, pass);
            pass.withdrawn = true;
          }
        });
  }

  private Duration reviewAndRest() {
    review();
    passes.values().forEach(pass -> pass.idleReviews.incrementAndGet());
    return REVIEW_INTERVAL;
  }

  @Override
  public void close() {
    loop.close();
  }
}
