package flashline.server.quality;

import flashline.core.thread.Loop;
import flashline.core.trace.Alarm;
import flashline.db.alarm.Alarms;
import flashline.db.quality.Inspections;
import java.time.Duration;
import java.util.Map;

/** Follows the recorded cycles on its own thread, and applies the quality rules to them. */
public final class Inspector implements AutoCloseable {
  private static final int LARGEST_BATCH = 20_000;

  /** Short beside a real cycle, and long enough that a busy line writes each socket seldom. */
  private static final Duration REST = Duration.ofMillis(500);

  private static final Duration OVERDUE = Duration.ofSeconds(10);

  private final Inspections inspections;
  private final Alarms alarms;
  private final Loop loop = new Loop("inspector", this::inspect);
  private volatile Map<Alarm.Kind, Long> openAlarms = Map.of();
  private volatile long lookedNanos = System.nanoTime();

  public Inspector(Inspections inspections, Alarms alarms) {
    this.inspections = inspections;
    this.alarms = alarms;
  }

  public void start() {
    loop.start();
  }

  /** How many alarms were open at the last look. Any thread may ask. */
  public long openAlarms(Alarm.Kind kind) {
    return openAlarms.getOrDefault(kind, 0L);
  }

  /** Whether it has lately got through a turn, which takes the database. Any thread may ask. */
  public boolean isUpToDate() {
    return System.nanoTime() - lookedNanos < OVERDUE.toNanos();
  }

  private Duration inspect() {
    int inspected = inspections.inspectNext(LARGEST_BATCH, QualityRules::apply);
    openAlarms = alarms.countOpen();
    lookedNanos = System.nanoTime();
    return inspected == LARGEST_BATCH ? Duration.ZERO : REST;
  }

  @Override
  public void close() {
    loop.close();
  }
}
