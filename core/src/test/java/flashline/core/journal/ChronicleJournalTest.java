package flashline.core.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.json.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChronicleJournalTest {
  record Note(String text) {}

  @TempDir Path directory;
  private Instant now = Instant.parse("2026-03-01T12:00:00Z");

  private Journal<Note> open() {
    return ChronicleJournal.open(directory, Note.class, () -> now);
  }

  private static List<String> textsAfter(Journal<Note> journal, long position) {
    try (Journal.Reader<Note> reader = journal.readAfter(position)) {
      return Stream.generate(reader::next)
          .takeWhile(Optional::isPresent)
          .map(entry -> entry.orElseThrow().value().text())
          .toList();
    }
  }

  @Test
  void hidesEntriesUntilTheyAreSynced() {
    try (Journal<Note> journal = open();
        Journal.Reader<Note> reader = journal.readAfter(Journal.START)) {
      journal.append(new Note("one"));
      assertThat(reader.next()).isEmpty();
      journal.sync();
      journal.append(new Note("two"));
      assertThat(reader.next().orElseThrow().value().text()).isEqualTo("one");
      assertThat(reader.next()).isEmpty();
    }
  }

  @Test
  void keepsItsIdentityAndResumesFromAPositionAfterReopening() {
    UUID id;
    long first;
    try (Journal<Note> journal = open()) {
      id = journal.id();
      first = journal.append(new Note("one"));
      journal.append(new Note("two"));
    }
    try (Journal<Note> journal = open()) {
      assertThat(journal.id()).isEqualTo(id);
      assertThat(textsAfter(journal, first)).containsExactly("two");
    }
  }

  @Test
  void keepsOrderAcrossRollsAndAClockThatIsSetBack() {
    try (Journal<Note> journal = open()) {
      journal.append(new Note("today"));
      now = now.plus(Duration.ofDays(400));
      journal.append(new Note("wrong year"));
      now = now.minus(Duration.ofDays(500));
      journal.append(new Note("set back"));
    }
    try (Journal<Note> journal = open()) {
      journal.append(new Note("restarted"));
      journal.sync();
      assertThat(textsAfter(journal, Journal.START))
          .containsExactly("today", "wrong year", "set back", "restarted");
    }
  }

  @Test
  void passesOverADamagedEntry() throws IOException {
    try (Journal<Note> journal = open()) {
      Stream.of("one", "torn", "three").map(Note::new).forEach(journal::append);
    }
    Path file = directory.resolve("20260301F.cq4");
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("torn")] = 'w';
    Files.write(file, bytes);

    try (Journal<Note> journal = open()) {
      assertThat(textsAfter(journal, Journal.START)).containsExactly("one", "three");
    }
  }

  @Test
  void refusesANewerFormat() throws IOException {
    Files.writeString(
        directory.resolve("label.json"), Json.text(new JournalLabel(2, UUID.randomUUID())));

    assertThatThrownBy(this::open).hasMessageContaining("format 2").hasMessageContaining("newer");
  }

  @Test
  void searchesBackwardsThroughRollsAndOnlyWhatIsSynced() {
    try (Journal<Note> journal = open()) {
      assertThat(journal.findLast(note -> true)).isEmpty();
      long first = journal.append(new Note("mark"));
      for (int note = 0; note < 900; note++) {
        now = now.plus(Duration.ofDays(note % 300 == 0 ? 3 : 0));
        journal.append(new Note("filler"));
      }
      journal.sync();
      journal.append(new Note("mark"));

      assertThat(journal.findLast(new Note("mark")::equals))
          .contains(new Journal.Entry<>(first, new Note("mark")));
      assertThat(journal.findLast(note -> true).orElseThrow().position())
          .isEqualTo(journal.syncedThrough());
      assertThat(journal.findLast(note -> false)).isEmpty();
    }
  }

  @Test
  void dropsOnlyDaysThatAreBeforeBothThePositionAndTheTime() {
    Instant start = now;
    try (Journal<Note> journal = open()) {
      List<Long> positions = new ArrayList<>();
      for (String text : List.of("first", "second", "third", "fourth")) {
        positions.add(journal.append(new Note(text)));
        now = now.plus(Duration.ofDays(1));
      }
      journal.sync();

      journal.dropBefore(positions.get(3), start.plus(Duration.ofDays(1)));
      assertThat(textsAfter(journal, Journal.START)).containsExactly("second", "third", "fourth");
      journal.dropBefore(positions.get(2), now);
      assertThat(textsAfter(journal, Journal.START)).containsExactly("third", "fourth");
      assertThat(journal.findLast(new Note("second")::equals)).isEmpty();
    }
    try (Journal<Note> journal = open()) {
      assertThat(textsAfter(journal, Journal.START)).containsExactly("third", "fourth");
    }
  }
}
