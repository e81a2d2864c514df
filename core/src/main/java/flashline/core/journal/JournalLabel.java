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
  private static final String FILE = "label.json";

  static JournalLabel readOrCreate(Path directory) throws IOException {
    Path file = directory.resolve(FILE);
    if (!Files.exists(file)) {
      JournalLabel fresh = new JournalLabel(FORMAT, UUID.randomUUID());
      DurableFiles.write(file, Json.text(fresh).getBytes(UTF_8));
    }
    return read(directory);
  }

  static JournalLabel read(Path directory) throws IOException {
    byte[] json = Files.readAllBytes(directory.resolve(FILE));
    int format = Json.MAPPER.readTree(json).path("format").asInt();
    if (format > FORMAT) {
      throw new BadInputException(
          "%s is in format %d, and this Flashline reads up to %d. Use a newer Flashline."
              .formatted(directory, format, FORMAT));
    }
    return Json.MAPPER.readValue(json, JournalLabel.class);
  }
}
