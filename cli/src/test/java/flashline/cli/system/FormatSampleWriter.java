package flashline.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import flashline.cli.Run;
import flashline.core.Version;
import flashline.core.disk.DurableFiles;
import flashline.core.json.Json;
import flashline.core.part.PartCatalog;
import flashline.db.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs a small job and keeps its files as samples. It runs only when named: see docs/backup.md. */
class FormatSampleWriter {
  private static final Path SAMPLES = Path.of("src/test/resources/formats", Version.CURRENT);

  @RegisterExtension final Line line = new Line();

  @Test
  void writesTheSamplesOfThisVersion() throws IOException {
    String database = TestPostgres.newDatabase().url();
    Program server = line.on(database).startServer();
    Program agent = line.startAgent("a", "sim:M29F016D,speed=max");
    line.awaitCompleted(Product.WITH_CODES.orderWithSerials(line, 3));
    agent.stop();
    server.stop();

    DurableFiles.deleteTree(SAMPLES);
    Files.createDirectories(SAMPLES);
    zip(line.path("server/journal"), SAMPLES.resolve("journal.zip"));
    zip(line.path("a/outbox"), SAMPLES.resolve("outbox.zip"));
    Files.write(SAMPLES.resolve("messages.jsonl"), messages());
    assertThat(Run.flashline("backup", SAMPLES.resolve("backup.zip"), "--db", database).exitCode())
        .isZero();
  }

  /** The examples of the protocol's page, which a test holds to the messages. */
  private static List<String> messages() throws IOException {
    String part = Json.text(PartCatalog.builtIn().get("M29F016D"));
    String page =
        Files.readString(Path.of("../docs/station-protocol.md"))
            .replace("\"part\": {}", "\"part\": " + part);
    return Pattern.compile("\\{\"type\"[^`]*")
        .matcher(page)
        .results()
        .map(example -> Json.parse(example.group(), JsonNode.class).toString())
        .toList();
  }

  private static void zip(Path directory, Path file) throws IOException {
    try (var archive = new ZipOutputStream(Files.newOutputStream(file));
        Stream<Path> members = Files.list(directory)) {
      for (Path member : members.sorted().toList()) {
        archive.putNextEntry(new ZipEntry(member.getFileName().toString()));
        Files.copy(member, archive);
      }
    }
  }
}
