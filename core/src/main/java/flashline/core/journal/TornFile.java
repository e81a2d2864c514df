package flashline.core.journal;

import static java.util.Objects.requireNonNull;

import flashline.core.disk.DurableFiles;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Consumer;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.wire.Wires;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Mends the file that a journal appends to. A power cut can save its head and lose its last page.
 * Chronicle would then append behind the hole, where no reader ever comes.
 */
final class TornFile {
  private static final Logger LOG = LoggerFactory.getLogger(TornFile.class);
  private static final int MAX_ENTRY_BYTES = 16 << 20;

  /** An entry's checksum, and the brace that opens its JSON. */
  private static final int PREFIX_BYTES = Integer.BYTES + 1;

  private final Path directory;
  private final Path file;
  private final long dayMillis;

  private TornFile(Path directory, Path file) {
    this.directory = directory;
    this.file = file;
    String day = file.getFileName().toString().substring(0, "yyyyMMdd".length());
    this.dayMillis =
        LocalDate.parse(day, DateTimeFormatter.BASIC_ISO_DATE)
            .atStartOfDay(ZoneOffset.UTC)
            .toInstant()
            .toEpochMilli();
  }

  /** To be called before the journal is opened, with its newest file. */
  static void mendIfTorn(Path directory, Path file) throws IOException {
    TornFile newest = new TornFile(directory, file);
    if (!newest.isWhole()) {
      newest.rebuild();
    }
  }

  /** Whether a reader gets as far as the writer believes that it has come. */
  private boolean isWhole() throws IOException {
    OptionalLong end = endOfDocuments();
    if (end.isEmpty()) {
      return false;
    }
    try (SingleChronicleQueue queue = queueIn(directory);
        var store = queue.storeForCycle(queue.cycle(), queue.epoch(), false, null)) {
      return requireNonNull(store).writePosition() < end.getAsLong();
    } catch (RuntimeException e) {
      LOG.debug("{} cannot be read.", file, e);
      return false;
    }
  }

  /** Nothing if a length is wrong. A tailer cannot be asked, since it believes any length. */
  private OptionalLong endOfDocuments() throws IOException {
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      long end = 0;
      for (int header = intFrom(in); Wires.isReady(header); header = intFrom(in)) {
        int length = Wires.lengthOf(header);
        int padded = length + Math.floorMod(-length, Integer.BYTES);
        // In an entry, these bytes are its own length.
        int spare = length - Integer.BYTES - intFrom(in);
        if (Wires.isData(header) && (spare < 0 || spare >= Long.BYTES)) {
          return OptionalLong.empty();
        }
        in.skipNBytes(padded - Integer.BYTES);
        end += Integer.BYTES + padded;
      }
      return end == 0 ? OptionalLong.empty() : OptionalLong.of(end);
    } catch (EOFException cut) {
      return OptionalLong.empty();
    }
  }

  private static int intFrom(DataInputStream in) throws IOException {
    return Integer.reverseBytes(in.readInt());
  }

  private void rebuild() throws IOException {
    Path draft = directory.resolve("draft");
    DurableFiles.deleteTree(draft);
    try (SingleChronicleQueue queue = queueIn(draft);
        ExcerptAppender appender = queue.createAppender();
        InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      salvage(in, entry -> ChronicleJournal.write(appender, entry));
      // Readers must learn that something may be missing, and an empty entry counts as damaged.
      ChronicleJournal.write(appender, new byte[0]);
    }
    Path rebuilt = draft.resolve(file.getFileName());
    Path kept = directory.resolve(file.getFileName() + ".torn-" + UUID.randomUUID());
    DurableFiles.sync(rebuilt);
    Files.copy(file, kept);
    DurableFiles.move(rebuilt, file);
    DurableFiles.deleteTree(draft);
    LOG.warn("{} was torn, and is rebuilt from its whole entries. The original is {}.", file, kept);
  }

  /**
   * An entry is its length, its checksum and a JSON object. Every brace is tried as the start of
   * one, so the entries behind a hole are found too.
   */
  private static void salvage(InputStream in, Consumer<byte[]> found) throws IOException {
    long lastEightBytes = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      int length = Integer.reverseBytes((int) (lastEightBytes >>> Integer.SIZE));
      if (next == '{' && length > PREFIX_BYTES && length <= MAX_ENTRY_BYTES) {
        byte[] entry =
            ByteBuffer.allocate(length).putInt((int) lastEightBytes).put((byte) next).array();
        in.mark(length);
        in.readNBytes(entry, PREFIX_BYTES, length - PREFIX_BYTES);
        in.reset();
        if (EntryFormat.isWhole(entry)) {
          found.accept(entry);
        }
      }
      lastEightBytes = lastEightBytes << Byte.SIZE | next;
    }
  }

  private SingleChronicleQueue queueIn(Path place) {
    return ChronicleJournal.builderFor(place).timeProvider(() -> dayMillis).build();
  }
}
