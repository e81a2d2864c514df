package flashline.core.disk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Writes that are whole and on disk when they return. */
public final class DurableFiles {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  private static final int SYNCS_AT_ONCE = 32;

  private DurableFiles() {}

  /** Replaces a file in one step. Only its owner can read it. */
  public static void write(Path file, byte[] bytes) throws IOException {
    Path directory = directoryOf(file);
    // A temporary file is created with mode 600.
    Path draft = Files.createTempFile(directory, "draft", ".tmp");
    try {
      Files.write(draft, bytes);
      sync(draft);
      move(draft, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  public static void move(Path source, Path target) throws IOException {
    Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
    syncDirectory(directoryOf(target));
  }

  public static void createDirectories(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      createDirectories(directoryOf(directory));
      Files.createDirectories(directory);
      syncDirectory(directoryOf(directory));
    }
  }

  /** Forces a file's data to disk, including what was written through a memory mapping. */
  public static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  /** Makes the names in a directory durable. Windows cannot, and journals them by itself. */
  public static void syncDirectory(Path directory) throws IOException {
    if (!WINDOWS) {
      try (FileChannel channel = FileChannel.open(directory)) {
        channel.force(true);
      }
    }
  }

  /** Syncs a directory and all that is in it. Syncs that wait together share the disk's commits. */
  public static void syncTree(Path root) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(SYNCS_AT_ONCE);
    try (Stream<Path> tree = Files.walk(root)) {
      tree.filter(path -> !Files.isSymbolicLink(path))
          .map(path -> CompletableFuture.runAsync(() -> syncEither(path), threads))
          .toList()
          .forEach(CompletableFuture::join);
    } catch (CompletionException e) {
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
    } finally {
      threads.shutdown();
    }
  }

  private static void syncEither(Path path) {
    try {
      if (Files.isDirectory(path)) {
        syncDirectory(path);
      } else {
        sync(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(describe(e), e);
    }
  }

  public static void deleteTree(Path root) throws IOException {
    if (Files.exists(root)) {
      try (Stream<Path> tree = Files.walk(root)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  /** What went wrong, in words. The JDK's own message is often only a file name. */
  public static String describe(IOException problem) {
    if (problem instanceof AccessDeniedException) {
      return "no permission for " + problem.getMessage();
    } else if (problem instanceof NoSuchFileException) {
      return problem.getMessage() + " does not exist";
    } else if (problem instanceof FileAlreadyExistsException) {
      return problem.getMessage() + " is in the way";
    }
    return requireNonNullElse(problem.getMessage(), problem.toString());
  }

  private static Path directoryOf(Path path) {
    return requireNonNull(path.toAbsolutePath().getParent());
  }
}
