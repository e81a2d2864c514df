package flashline.core.part;

import java.time.Duration;
import java.time.temporal.ChronoUnit;

/** How long an operation usually takes, and how long a good chip may take. */
public record TimeLimit(long typicalMicros, long maxMicros) {
  /** Wide enough for what CFI tables claim, and far from overflowing as nanoseconds. */
  public static final long LONGEST_MICROS = Duration.ofDays(1).toNanos() / 1000;

  public TimeLimit {
    Fields.within("typicalMicros", typicalMicros, 1, LONGEST_MICROS);
    Fields.within("maxMicros", maxMicros, typicalMicros, LONGEST_MICROS);
  }

  public Duration typical() {
    return Duration.of(typicalMicros, ChronoUnit.MICROS);
  }

  public Duration max() {
    return Duration.of(maxMicros, ChronoUnit.MICROS);
  }
}
