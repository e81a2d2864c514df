package flashline.db.embedded;

import static java.util.Objects.requireNonNull;

import flashline.core.disk.DurableFiles;
import flashline.core.error.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/** PostgreSQL's own programs, unpacked from the archive that ships with Flashline. */
final class PostgresPrograms {
  private static final String VERSION = "18.7";
  private static final Duration LONGEST_RUN = Duration.ofMinutes(11);

  private static final Pattern FOR_BUILDING = Pattern.compile(".*\\.a|lib/postgresql/pgxs/.*");

  private final Path home;

  private PostgresPrograms(Path home) {
    this.home = home;
  }

  static PostgresPrograms unpackInto(Path directory) throws IOException {
    Path home = directory.resolve("programs-" + VERSION);
    if (!Files.isDirectory(home)) {
      Path draft = directory.resolve("programs.draft");
      DurableFiles.deleteTree(draft);
      unpack(draft);
      DurableFiles.syncTree(draft);
      DurableFiles.move(draft, home);
    }
    return new PostgresPrograms(home);
  }

  /** Whether the process runs one of the programs unpacked here, of this version or another. */
  boolean owns(ProcessHandle process) {
    Path directory = requireNonNull(home.getParent());
    return process.info().command().map(Path::of).filter(p -> p.startsWith(directory)).isPresent();
  }

  /** Runs a program to its end, and throws with its output if it fails. */
  void run(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(asOrdinaryUser());
    command.add(home.resolve("bin").resolve(program).toString());
    command.addAll(List.of(arguments));
    Path output = home.resolveSibling(program + ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    // PGDATA, PGPORT and their like would be meant for some other PostgreSQL.
    builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
    builder.environment().put("LC_ALL", "C");
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    process.getOutputStream().close();
    if (!succeeds(process)) {
      throw new IOException(program + " failed: " + Files.readString(output).strip());
    }
  }

  private static boolean succeeds(Process process) throws IOException {
    try {
      return process.waitFor(LONGEST_RUN.toSeconds(), TimeUnit.SECONDS) && process.exitValue() == 0;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("Interrupted", e);
    } finally {
      process.destroy();
    }
  }

  /** PostgreSQL will not run as root. In a user namespace of its own it is not root. */
  private static List<String> asOrdinaryUser() {
    return "root".equals(System.getProperty("user.name")) ? List.of("unshare", "-U") : List.of();
  }

  private static void unpack(Path target) throws IOException {
    try (var archive = new TarArchiveInputStream(new XZCompressorInputStream(openArchive()))) {
      for (var entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
        if (!entry.isDirectory() && !FOR_BUILDING.matcher(entry.getName()).matches()) {
          unpackEntry(entry, archive, target.resolve(entry.getName()));
        }
      }
    }
  }

  private static void unpackEntry(TarArchiveEntry entry, InputStream contents, Path file)
      throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    if (entry.isSymbolicLink()) {
      Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
      return;
    }
    Files.copy(contents, file);
    if (entry.getName().startsWith("bin/")) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
  }

  private static InputStream openArchive() {
    String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    String archive =
        switch (platform) {
          case "Linux amd64" -> "/postgres-linux-x86_64.txz";
          case "Linux aarch64" -> "/postgres-linux-arm_64.txz";
          default ->
              throw new BadInputException(
                  "There is no embedded PostgreSQL for %s. Give one of your own with --db."
                      .formatted(platform));
        };
    return new BufferedInputStream(
        requireNonNull(PostgresPrograms.class.getResourceAsStream(archive), archive));
  }
}
