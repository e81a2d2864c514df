package flashline.agent.station.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.disk.DurableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The time that a station writes in its records. A chip's history is ordered by that time, so a
 * station whose own clock is wrong goes by its coordinator's. Any thread may use it.
 */
public final class LineClock implements InstantSource {
  private static final Logger LOG = LoggerFactory.getLogger(LineClock.class);

  /** A clock that is this close to the coordinator's is taken to be right. */
  private static final Duration TOLERANCE = Duration.ofSeconds(1);

  private static final int HEARTBEATS_KEPT = 8;

  private final InstantSource own;
  private final LongSupplier nanoTime;
  private final Path correctionFile;

  /** For each recent heartbeat, what the coordinator's time was when {@code nanoTime} was 0. */
  private final Deque<Instant> origins = new ArrayDeque<>();

  private Duration savedCorrection;

  /** The correction is kept in the file, for an agent that starts while no coordinator answers. */
  public LineClock(InstantSource own, LongSupplier nanoTime, Path correctionFile) {
    this.own = own;
    this.nanoTime = nanoTime;
    this.correctionFile = correctionFile;
    this.savedCorrection = read(correctionFile);
  }

  @Override
  public Instant instant() {
    Instant now = own.instant();
    return now.plus(correctionAt(now));
  }

  private synchronized Duration correctionAt(Instant ownTime) {
    if (origins.isEmpty()) {
      return savedCorrection;
    }
    // A delay can only make the coordinator's clock seem slow, so the latest origin is the best.
    Instant lineTime = Collections.max(origins).plusNanos(nanoTime.getAsLong());
    Duration correction = Duration.between(ownTime, lineTime);
    return isSlight(correction) ? Duration.ZERO : correction;
  }

  /** Takes the time from a heartbeat that has just arrived. */
  synchronized void hear(Instant coordinatorTime) {
    if (origins.size() == HEARTBEATS_KEPT) {
      origins.removeFirst();
    }
    origins.addLast(coordinatorTime.minusNanos(nanoTime.getAsLong()));
    Duration correction = correctionAt(own.instant());
    if (!isSlight(correction.minus(savedCorrection))) {
      warnOf(correction);
      save(correction);
    }
  }

  private static boolean isSlight(Duration difference) {
    return difference.abs().compareTo(TOLERANCE) <= 0;
  }

  private static void warnOf(Duration correction) {
    if (!correction.isZero()) {
      LOG.warn(
          "This station's clock is {} s {} the coordinator's, so records take the coordinator's time. Set both by NTP.",
          correction.abs().plusMillis(500).toSeconds(),
          correction.isNegative() ? "ahead of" : "behind");
    }
  }

  private void save(Duration correction) {
    savedCorrection = correction;
    try {
      DurableFiles.write(correctionFile, correction.toString().getBytes(UTF_8));
    } catch (IOException e) {
      LOG.warn("Cannot save the clock's correction: {}.", DurableFiles.describe(e));
    }
  }

  private static Duration read(Path file) {
    try {
      return Duration.parse(Files.readString(file));
    } catch (IOException | DateTimeParseException noneSaved) {
      return Duration.ZERO;
    }
  }
}
