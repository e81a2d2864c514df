package flashline.server.schedule;

import flashline.core.protocol.Protocol;
import java.time.Duration;
import java.time.Instant;

/**
 * Releases the grants of stations that have been silent for too long. Only time that it has watched
 * counts: stations were not silent just because this coordinator or the database was away, or
 * because the database's clock jumped. It runs on the scheduler's thread.
 */
final class SilenceWatch {
  private final ScheduleStore store;
  private final Duration limit;
  private Instant lastLook = Instant.EPOCH;
  private Instant watchingSince = Instant.EPOCH;

  SilenceWatch(ScheduleStore store, Duration limit) {
    this.store = store;
    this.limit = limit;
  }

  void look() {
    Instant now = store.now();
    if (Duration.between(lastLook, now).abs().compareTo(Protocol.SILENCE_LIMIT) > 0) {
      watchingSince = now;
    }
    lastLook = now;
    Instant silentSince = now.minus(limit);
    if (watchingSince.isBefore(silentSince)) {
      store.releaseSilentSince(silentSince);
    }
  }
}
