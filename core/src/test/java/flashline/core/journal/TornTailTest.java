package flashline.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a power cut or a bad disk can leave at the end of a journal's file. */
class TornTailTest {
  record Note(String text) {}

  enum Harm {
    ENTRY_HALF_WRITTEN,
    ENTRY_NEVER_WRITTEN,
    LENGTH_OVERWRITTEN,
    LEFT_UNFINISHED,
    FILE_CUT,
    QUEUE_METADATA_LOST,
    QUEUE_METADATA_TORN,
    LOCK_LEFT_WITH_A_LIVING_PROCESS
  }

  /** Chronicle's header, our length, our checksum and the start of the JSON. */
  private static final int BYTES_BEFORE_TEXT = 4 + 4 + 4 + "{\"text\":\"".length();

  private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");

  @TempDir Path directory;

  private Journal<Note> open() {
    return ChronicleJournal.open(directory, Note.class, () -> NOON);
  }

  @ParameterizedTest
  @EnumSource
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void keepsWhatCameBeforeAndTakesNewEntries(Harm harm) throws IOException {
    try (Journal<Note> journal = open()) {
      Stream.of("one", "two", "torn").map(Note::new).forEach(journal::append);
    }
    inflict(harm);

    try (Journal<Note> journal = open()) {
      journal.append(new Note("later"));
      journal.sync();
      assertThat(texts(journal.readAfter(Journal.START)))
          .startsWith("one", "two")
          .endsWith("later");
    }
    assertThat(texts(JournalScan.of(directory, Note.class)))
        .startsWith("one", "two")
        .endsWith("later");
  }

  @Test
  void savesTheEntriesBehindAHoleAndSaysThatThereWasOne() throws IOException {
    try (Journal<Note> journal = open()) {
      Stream.of("one", "torn", "x".repeat(100), "four").map(Note::new).forEach(journal::append);
    }
    inflict(Harm.ENTRY_NEVER_WRITTEN);

    try (Journal<Note> journal = open()) {
      Journal.Reader<Note> reader = journal.readAfter(Journal.START);
      assertThat(texts(reader)).containsExactly("one", "four");
      assertThat(reader.sawDamage()).isTrue();
    }
  }

  @Test
  void leavesAWholeFileAlone() {
    for (int start = 0; start < 3; start++) {
      try (Journal<Note> journal = open()) {
        IntStream.range(0, 300).forEach(length -> journal.append(new Note("x".repeat(length))));
      }
    }
    assertThat(directory).isDirectoryNotContaining("glob:**.torn-*");
  }

  @ParameterizedTest
  @EnumSource(names = {"ENTRY_NEVER_WRITTEN", "LENGTH_OVERWRITTEN", "LEFT_UNFINISHED"})
  void findsATearByCheckingOnlyTheEndOfALongFile(Harm harm) throws IOException {
    try (Journal<Note> journal = open()) {
      Stream.of("one", "middle", "three", "torn", "x".repeat(100), "five")
          .map(Note::new)
          .forEach(journal::append);
    }
    long fromMidEntry = Files.size(file()) - offsetOf("middle");

    TornFile.mendIfTorn(directory, file(), fromMidEntry);
    assertThat(directory).isDirectoryNotContaining("glob:**.torn-*");

    inflict(harm);
    TornFile.mendIfTorn(directory, file(), fromMidEntry);
    assertThat(directory).isDirectoryContaining("glob:**.torn-*");
    assertThat(texts(JournalScan.of(directory, Note.class)))
        .startsWith("one", "middle", "three")
        .endsWith("five");
  }

  private Path file() {
    return directory.resolve("20260301F.cq4");
  }

  private int offsetOf(String text) throws IOException {
    return Files.readString(file(), StandardCharsets.ISO_8859_1).indexOf(text);
  }

  private static List<String> texts(Journal.Reader<Note> reader) {
    try (reader) {
      return Stream.generate(reader::next)
          .takeWhile(Optional::isPresent)
          .map(entry -> entry.orElseThrow().value().text())
          .toList();
    }
  }

  private void inflict(Harm harm) throws IOException {
    int text = offsetOf("torn");
    int entry = text - BYTES_BEFORE_TEXT;
    try (var file = FileChannel.open(file(), StandardOpenOption.WRITE)) {
      switch (harm) {
        case ENTRY_HALF_WRITTEN -> file.write(ByteBuffer.allocate(64), text);
        case ENTRY_NEVER_WRITTEN -> file.write(ByteBuffer.allocate(64), entry);
        case LENGTH_OVERWRITTEN -> file.write(ByteBuffer.wrap(new byte[] {9, 8, 7, 0x36}), entry);
        case LEFT_UNFINISHED ->
            file.write(ByteBuffer.wrap(new byte[] {0, 0, 0, (byte) 0x80}), entry);
        case FILE_CUT -> file.truncate(text);
        case QUEUE_METADATA_LOST -> Files.delete(metadata());
        case QUEUE_METADATA_TORN -> Files.write(metadata(), new byte[] {1, 2, 3, 4, 5, 6, 7, 8});
        case LOCK_LEFT_WITH_A_LIVING_PROCESS -> Files.write(metadata(), metadataWhileAppending());
      }
    }
  }

  private byte[] metadataWhileAppending() throws IOException {
    try (var queue =
            ChronicleJournal.builderFor(directory).timeProvider(NOON::toEpochMilli).build();
        var appender = queue.createAppender();
        var document = appender.writingDocument()) {
      document.rollbackOnClose();
      return Files.readAllBytes(metadata());
    }
  }

  private Path metadata() {
    return directory.resolve("metadata.cq4t");
  }
}
