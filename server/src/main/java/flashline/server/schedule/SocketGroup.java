package flashline.server.schedule;

import flashline.core.job.RunningJob;
import flashline.core.part.SocketCapabilities;
import flashline.core.protocol.Demand;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sockets of one station that are alike, and the work that they have left.
 *
 * @param loadedJob the only job that a bench with real sockets may be given
 */
record SocketGroup(
    String station, @Nullable Long loadedJob, SocketCapabilities kind, Demand.Group demand) {

  boolean mayWorkOn(RunningJob job) {
    return job.allows(station) && (loadedJob == null || loadedJob == job.id());
  }

  int sockets() {
    return demand.sockets().size();
  }

  /** Cycles per second of one of its sockets, if it has run this job. */
  Optional<Double> socketRateOn(RunningJob job) {
    return Optional.ofNullable(demand.pace())
        .filter(pace -> pace.job() == job.id())
        .map(pace -> 1000.0 / Math.max(1, pace.cycleMillis()));
  }
}
