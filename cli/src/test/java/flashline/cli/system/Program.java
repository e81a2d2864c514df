package flashline.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import flashline.cli.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The built command as a process of its own, with its output in files. */
public final class Program implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Process process;
  private final Path out;
  private final Path err;

  /** A command line for the built jar. It starts quickly, at some cost in speed later. */
  public static List<String> flashline(Object... arguments) {
    return flashlineWith("-XX:SharedArchiveFile=" + ClassArchive.FILE, arguments);
  }

  static List<String> flashlineWith(String javaOption, Object... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Stream.concat(
            Stream.of(
                java,
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xlog:disable",
                javaOption,
                "-jar",
                System.getProperty("flashline.jar")),
            Arrays.stream(arguments).map(String::valueOf))
        .toList();
  }

  public Program(Path directory, Map<String, String> environment, List<String> command) {
    try {
      out = Files.createTempFile(directory, "out", ".log");
      err = Files.createTempFile(directory, "err", ".log");
      ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
      builder.environment().keySet().removeIf(name -> name.startsWith("FLASHLINE_"));
      builder.environment().putAll(environment);
      process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String out() {
    return Line.read(out);
  }

  public String err() {
    return Line.read(err);
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  /** Waits until the program has printed something, and returns the pattern's first group. */
  public String awaitOutput(String pattern) {
    Pattern wanted = Pattern.compile(pattern);
    await()
        .atMost(PATIENCE)
        .until(() -> wanted.matcher(out() + err()).find() || !process.isAlive());
    Matcher found = wanted.matcher(out() + err());
    assertThat(found.find()).as("%s in: %s%s", pattern, out(), err()).isTrue();
    return found.group(Math.min(1, found.groupCount()));
  }

  public Run awaitExit() {
    await().atMost(PATIENCE).until(() -> !process.isAlive());
    return new Run(process.exitValue(), out(), err());
  }

  /** SIGTERM. */
  public Run stop() {
    process.destroy();
    return awaitExit();
  }

  /** SIGKILL. */
  public void kill() {
    process.destroyForcibly();
    awaitExit();
  }

  @Override
  public void close() {
    try {
      stop();
    } finally {
      process.destroyForcibly();
    }
  }
}
