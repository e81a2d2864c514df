package flashline.server.http;

import static java.util.Objects.requireNonNull;

import flashline.core.error.RefusedException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The threads that may block: those of each lane, and one for each running download. */
final class Workers {
  private static final int MAX_DOWNLOADS = 16;
  private static final int MAX_DOWNLOADS_PER_CALLER = 4;

  private final Map<Route.Lane, WorkerExecutor> lanes = new EnumMap<>(Route.Lane.class);
  private final WorkerExecutor streaming;
  private final List<String> downloaders = new ArrayList<>();

  Workers(Vertx vertx) {
    for (Route.Lane lane : Route.Lane.values()) {
      String name = lane.name().toLowerCase(Locale.ROOT) + "-request";
      lanes.put(lane, vertx.createSharedWorkerExecutor(name, lane.threads, 5, TimeUnit.MINUTES));
    }
    streaming = vertx.createSharedWorkerExecutor("download", MAX_DOWNLOADS, 1, TimeUnit.DAYS);
  }

  <T> Future<T> quick(Callable<T> work) {
    return in(Route.Lane.QUICK, work);
  }

  <T> Future<T> in(Route.Lane lane, Callable<T> work) {
    return requireNonNull(lanes.get(lane)).executeBlocking(work, false);
  }

  /** A download never waits for a slow one: it starts at once, or is refused. */
  synchronized <T> Future<T> stream(String caller, Callable<T> work) {
    if (downloaders.size() >= MAX_DOWNLOADS
        || Collections.frequency(downloaders, caller) >= MAX_DOWNLOADS_PER_CALLER) {
      throw new RefusedException(
          RefusedException.Reason.TOO_OFTEN,
          "At most %d downloads run at once, and %d for one caller. Try again when one has ended."
              .formatted(MAX_DOWNLOADS, MAX_DOWNLOADS_PER_CALLER));
    }
    downloaders.add(caller);
    return streaming.executeBlocking(work, false).andThen(done -> ended(caller));
  }

  private synchronized void ended(String caller) {
    downloaders.remove(caller);
  }
}
