package flashline.core.disk;

import flashline.core.error.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** A directory that one process has to itself. The claim ends with the process, however it ends. */
public final class DataDirectory implements AutoCloseable {
  private final Path path;
  private final FileChannel lockFile;

  private DataDirectory(Path path, FileChannel lockFile) {
    this.path = path;
    this.lockFile = lockFile;
  }

  public static DataDirectory claim(Path path) {
    return tryClaim(path)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The data directory %s is in use by another Flashline. Stop it, or give another --data."
                        .formatted(path)));
  }

  /** Nothing if another process has it. */
  public static Optional<DataDirectory> tryClaim(Path path) {
    try {
      DurableFiles.createDirectories(path);
      FileChannel lockFile =
          FileChannel.open(
              path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(lockFile)) {
        lockFile.close();
        return Optional.empty();
      }
      return Optional.of(new DataDirectory(path.toRealPath(), lockFile));
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot use %s as a data directory: %s.".formatted(path, DurableFiles.describe(e)), e);
    }
  }

  private static boolean tryLock(FileChannel lockFile) throws IOException {
    try {
      return lockFile.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  public Path resolve(String name) {
    return path.resolve(name);
  }

  @Override
  public void close() {
    try {
      lockFile.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
