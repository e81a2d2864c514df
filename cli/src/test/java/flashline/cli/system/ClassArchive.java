package flashline.cli.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/**
 * The tests start a hundred JVMs. Each starts in half the time from classes that one demo has
 * loaded.
 */
final class ClassArchive {
  private static final Path JAR = Path.of(System.getProperty("flashline.jar"));

  static final Path FILE = make(JAR.resolveSibling("tests.jsa"));

  private ClassArchive() {}

  /** Test JVMs that run side by side share one. */
  private static Path make(Path file) {
    try (FileChannel turn =
        FileChannel.open(
            JAR.resolveSibling("tests.jsa.lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      turn.lock();
      if (file.toFile().lastModified() < JAR.toFile().lastModified()) {
        List<String> demo =
            Program.flashlineWith(
                "-XX:ArchiveClassesAtExit=" + file,
                "demo",
                "--exit",
                "--listen=127.0.0.1:0",
                "--stations=1",
                "--sockets=1",
                "--quantity=1",
                "--speed=max");
        new Program(JAR.getParent(), Map.of(), demo).awaitExit();
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
