package flashline.server.record;

import flashline.core.journal.Journal;
import flashline.core.thread.Loop;
import flashline.db.record.Records;
import java.time.Duration;
import java.time.InstantSource;

/** Removes the journal's old files, on its own thread. What is not yet recorded always stays. */
public final class JournalSweeper implements AutoCloseable {
  private static final Duration INTERVAL = Duration.ofHours(1);

  private final Journal<?> journal;
  private final Records records;
  private final Duration retention;
  private final InstantSource clock;
  private final Loop loop = new Loop("journal sweeper", this::sweep);

  public JournalSweeper(
      Journal<?> journal, Records records, Duration retention, InstantSource clock) {
    this.journal = journal;
    this.records = records;
    this.retention = retention;
    this.clock = clock;
  }

  public void start() {
    loop.start();
  }

  Duration sweep() {
    journal.dropBefore(records.positionOf(journal.id()), clock.instant().minus(retention));
    return INTERVAL;
  }

  @Override
  public void close() {
    loop.close();
  }
}
