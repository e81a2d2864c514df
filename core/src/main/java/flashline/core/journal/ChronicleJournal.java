package flashline.core.journal;

import static java.util.Objects.requireNonNull;

import flashline.core.disk.DurableFiles;
import flashline.core.error.UnavailableException;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.openhft.chronicle.bytes.SyncMode;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.TailerDirection;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.DocumentContext;
import org.jspecify.annotations.Nullable;

/** A journal in a Chronicle Queue, with one file for each day. */
public final class ChronicleJournal<T> implements Journal<T> {
  private static final RollCycles ROLL = RollCycles.FAST_DAILY;
  private static final int BLOCK_BYTES = 16 << 20;

  /** The files are sparse and mapped, so a full disk would be a crash and not an IOException. */
  private static final long RESERVE_BYTES = 256L << 20;

  static {
    System.setProperty("chronicle.announcer.disable", "true");
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("chronicle.disk.monitor.disable", "true");
  }

  private final Path directory;
  private final UUID id;
  private final EntryFormat<T> format;
  private final AtomicLong latestMillis = new AtomicLong();
  private final SingleChronicleQueue queue;
  private final ExcerptAppender appender;
  private final Set<Path> unsyncedFiles = new LinkedHashSet<>();
  private final Object syncTurn = new Object();
  private @Nullable Path lastSyncedFile;
  private volatile long appendedThrough;
  private volatile long syncedThrough = START;

  /** The caller must have the directory to itself, apart from a {@link JournalScan}. */
  public static <T> Journal<T> open(Path directory, Class<T> type, InstantSource clock) {
    try {
      DurableFiles.createDirectories(directory);
      UUID id = JournalLabel.readOrCreate(directory).id();
      // This file is never synced, and holds the writer's lock as a process id that may have been
      // reused since a kill. Chronicle makes it again from the files of entries.
      Files.deleteIfExists(directory.resolve(SingleChronicleQueue.QUEUE_METADATA_FILE));
      List<Path> files = filesIn(directory);
      if (!files.isEmpty()) {
        TornFile.mendIfTorn(directory, files.get(files.size() - 1), TornFile.CHECKED_BYTES);
      }
      ChronicleJournal<T> journal = new ChronicleJournal<>(directory, id, type, clock);
      journal.adoptExistingEntries();
      return journal;
    } catch (IOException e) {
      throw new UnavailableException(
          "Cannot open %s: %s.".formatted(directory, DurableFiles.describe(e)), e);
    }
  }

  private ChronicleJournal(Path directory, UUID id, Class<T> type, InstantSource clock) {
    this.directory = directory;
    this.id = id;
    this.format = new EntryFormat<>(type);
    this.queue =
        builderFor(directory)
            .syncMode(SyncMode.SYNC)
            // Time picks the file. If it ran backwards, new entries would land before old ones.
            .timeProvider(() -> latestMillis.accumulateAndGet(clock.millis(), Math::max))
            .build();
    latestMillis.accumulateAndGet((long) queue.lastCycle() * ROLL.lengthInMillis(), Math::max);
    this.appender = queue.createAppender();
    appender.singleThreadedCheckDisabled(true);
  }

  static SingleChronicleQueueBuilder builderFor(Path directory) {
    return SingleChronicleQueueBuilder.binary(directory).rollCycle(ROLL).blockSize(BLOCK_BYTES);
  }

  /** A killed process leaves entries that were never synced. Readers may see them once they are. */
  private void adoptExistingEntries() throws IOException {
    for (Path file : filesIn(directory)) {
      syncFile(file);
    }
    appendedThrough = queue.lastIndex();
    syncedThrough = appendedThrough;
  }

  /** Oldest first. */
  private static List<Path> filesIn(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(file -> file.toString().endsWith(SingleChronicleQueue.SUFFIX))
          .sorted()
          .toList();
    }
  }

  @Override
  public UUID id() {
    return id;
  }

  @Override
  public synchronized long append(T entry) {
    write(appender, format.encode(entry));
    unsyncedFiles.add(requireNonNull(appender.currentFile()).toPath());
    appendedThrough = appender.lastIndexAppended();
    return appendedThrough;
  }

  static void write(ExcerptAppender appender, byte[] bytes) {
    try (DocumentContext document = appender.writingDocument()) {
      requireNonNull(document.wire()).bytes().writeInt(bytes.length).write(bytes);
    }
  }

  /** Appends go on during a sync, and the next sync serves all the threads that made them. */
  @Override
  public void sync() {
    long wanted = appendedThrough;
    if (syncedThrough >= wanted) {
      return;
    }
    synchronized (syncTurn) {
      if (syncedThrough < wanted) {
        syncAllAppended();
      }
    }
  }

  private void syncAllAppended() {
    List<Path> files;
    long through;
    synchronized (this) {
      if (File.separatorChar == '\\') {
        // Windows does not flush a mapping with its file.
        appender.sync();
      }
      files = List.copyOf(unsyncedFiles);
      through = appendedThrough;
      unsyncedFiles.clear();
    }
    try {
      for (Path file : files) {
        syncFile(file);
      }
    } catch (IOException e) {
      synchronized (this) {
        unsyncedFiles.addAll(files);
      }
      throw cannot("sync", e);
    }
    syncedThrough = through;
  }

  /**
   * Chronicle's own sync covers only the mapping that it is writing to. Syncing the files covers a
   * crossed block boundary, a roll, and the index at the head of the file as well.
   */
  private void syncFile(Path file) throws IOException {
    DurableFiles.sync(file);
    if (!file.equals(lastSyncedFile)) {
      DurableFiles.syncDirectory(directory);
      lastSyncedFile = file;
    }
  }

  private UnavailableException cannot(String verb, IOException cause) {
    return new UnavailableException(
        "Cannot %s %s: %s.".formatted(verb, directory, DurableFiles.describe(cause)), cause);
  }

  @Override
  public long syncedThrough() {
    return syncedThrough;
  }

  @Override
  public boolean hasRoom() {
    return directory.toFile().getUsableSpace() > RESERVE_BYTES;
  }

  @Override
  public Reader<T> readAfter(long position) {
    return new ChronicleReader<>(queue.createTailer(), format, position, this::syncedThrough);
  }

  @Override
  public Optional<Entry<T>> findLast(Predicate<T> wanted) {
    long newest = syncedThrough;
    try (ExcerptTailer tailer = queue.createTailer().direction(TailerDirection.BACKWARD)) {
      boolean hasEntries = newest != START && tailer.moveToIndex(newest);
      return hasEntries ? findNext(tailer, wanted) : Optional.empty();
    }
  }

  private Optional<Entry<T>> findNext(ExcerptTailer tailer, Predicate<T> wanted) {
    while (true) {
      try (DocumentContext document = tailer.readingDocument()) {
        if (!document.isPresent()) {
          return Optional.empty();
        }
        Optional<T> value = format.decode(ChronicleReader.payload(document)).filter(wanted);
        if (value.isPresent()) {
          return Optional.of(new Entry<>(document.index(), value.get()));
        }
      }
    }
  }

  /** Whole files go, and each is named for its day. */
  @Override
  public void dropBefore(long position, Instant time) {
    long synced = Math.min(position, syncedThrough);
    if (synced == START) {
      return;
    }
    long dayOfTime = Math.floorDiv(time.toEpochMilli(), ROLL.lengthInMillis());
    LocalDate firstKept = LocalDate.ofEpochDay(Math.min(ROLL.toCycle(synced), dayOfTime));
    String firstKeptName = firstKept.format(DateTimeFormatter.BASIC_ISO_DATE);
    try {
      for (Path file : filesIn(directory)) {
        if (file.getFileName().toString().compareTo(firstKeptName) < 0) {
          Files.delete(file);
          queue.refreshDirectoryListing();
        }
      }
    } catch (IOException e) {
      throw cannot("remove old files of", e);
    }
  }

  @Override
  public synchronized void close() {
    appender.close();
    queue.close();
  }
}
