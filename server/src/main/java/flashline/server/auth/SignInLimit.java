package flashline.server.auth;

import flashline.core.error.RefusedException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Counts failed sign-ins by name and by client address. An attempt counts as failed until it is
 * withdrawn, so many at once get no further than many in a row.
 */
final class SignInLimit {
  static final int FAILURES_PER_NAME = 10;
  static final int FAILURES_PER_ADDRESS = 30;
  static final int FAILURES_IN_ALL = 10_000;
  static final Duration MEMORY = Duration.ofMinutes(5);

  private final InstantSource clock;
  private final List<Attempt> failures = new ArrayList<>();

  /** One attempt. A sign-in by token has no name. */
  record Attempt(@Nullable String name, String address, Instant at) {}

  SignInLimit(InstantSource clock) {
    this.clock = clock;
  }

  /** Counts an attempt, or refuses it. */
  synchronized Attempt begin(@Nullable String name, String address) {
    Instant now = clock.instant();
    failures.removeIf(failure -> Duration.between(failure.at(), now).abs().compareTo(MEMORY) >= 0);
    if (failures.size() >= FAILURES_IN_ALL
        || count(failure -> address.equals(failure.address())) >= FAILURES_PER_ADDRESS
        || count(failure -> name != null && name.equals(failure.name())) >= FAILURES_PER_NAME) {
      throw new RefusedException(
          RefusedException.Reason.TOO_OFTEN,
          "Too many sign-ins have failed. Try again in %d minutes.".formatted(MEMORY.toMinutes()));
    }
    Attempt attempt = new Attempt(name, address, now);
    failures.add(attempt);
    return attempt;
  }

  synchronized void withdraw(Attempt attempt) {
    failures.remove(attempt);
  }

  private long count(Predicate<Attempt> kind) {
    return failures.stream().filter(kind).count();
  }
}
