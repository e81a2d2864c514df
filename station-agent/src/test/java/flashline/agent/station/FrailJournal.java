package flashline.agent.station;

import flashline.agent.station.outbox.OutboxEntry;
import flashline.core.error.UnavailableException;
import flashline.core.journal.ChronicleJournal;
import flashline.core.journal.Journal;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/** A real journal that loses what is not synced when it closes, and whose disk can fail or fill. */
public final class FrailJournal implements Journal<OutboxEntry> {
  private final Journal<OutboxEntry> files;
  private final List<OutboxEntry> unsynced = new ArrayList<>();
  public volatile boolean isFull;
  public volatile boolean isBroken;

  public FrailJournal(Path directory, InstantSource clock) {
    files = ChronicleJournal.open(directory, OutboxEntry.class, clock);
  }

  @Override
  public synchronized long append(OutboxEntry entry) {
    unsynced.add(entry);
    return files.syncedThrough() + unsynced.size();
  }

  @Override
  public synchronized void sync() {
    if (isBroken) {
      throw new UnavailableException("The disk has failed.");
    }
    unsynced.forEach(files::append);
    unsynced.clear();
    files.sync();
  }

  @Override
  public boolean hasRoom() {
    return !isFull;
  }

  @Override
  public UUID id() {
    return files.id();
  }

  @Override
  public long syncedThrough() {
    return files.syncedThrough();
  }

  @Override
  public Reader<OutboxEntry> readAfter(long position) {
    return files.readAfter(position);
  }

  @Override
  public Optional<Entry<OutboxEntry>> findLast(Predicate<OutboxEntry> wanted) {
    return files.findLast(wanted);
  }

  @Override
  public void dropBefore(long position, Instant time) {
    files.dropBefore(position, time);
  }

  @Override
  public void close() {
    files.close();
  }
}
