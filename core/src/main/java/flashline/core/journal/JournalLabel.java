package flashline.core.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.disk.DurableFiles;
import flashline.core.error.BadInputException;
import flashline.core.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** The file that says which journal a directory holds, and in which format. */
record JournalLabel(int format, UUID id) {
  private static final int FORMAT = 1;

  static JournalLabel readOrCreate(Path directory) throws IOException {
    Path file = directory.resolve("label.json");
    if (!Files.exists(file)) {
      JournalLabel fresh = new JournalLabel(FORMAT, UUID.randomUUID());
      DurableFiles.write(file, Json.text(fresh).getBytes(UTF_8));
    }
    JournalLabel label = Json.MAPPER.readValue(file.toFile(), JournalLabel.class);
    if (label.format() > FORMAT) {
      throw new BadInputException(
          "%s is in format %d, and this Flashline reads up to %d. Use a newer Flashline."
              .formatted(directory, label.format(), FORMAT));
    }
    return label;
  }
}
