package flashline.core.text;

import flashline.core.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file that a user named. Whatever stops it being read is bad input, with the reason. */
public final class UserFile {
  private static final int KIB = 1024;
  private static final int MIB = KIB * KIB;

  private UserFile() {}

  /** The whole file. Pipes and devices are read too, and never further than the limit. */
  public static byte[] read(Path file, long maxBytes) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a directory, not a file.");
    }
    try (InputStream input = Files.newInputStream(file)) {
      checkSize(file.toString(), Files.size(file), maxBytes);
      byte[] bytes = input.readNBytes(Math.toIntExact(maxBytes + 1));
      checkSize(file.toString(), bytes.length, maxBytes);
      return bytes;
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file.", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": permission to read it was denied.", e);
    } catch (IOException e) {
      String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
      throw new BadInputException("%s cannot be read: %s.".formatted(file, reason), e);
    }
  }

  /** Refuses a file of more than {@code maxBytes}. */
  public static void checkSize(String fileName, long sizeInBytes, long maxBytes) {
    if (sizeInBytes > maxBytes) {
      throw new BadInputException(
          "%s is larger than the limit of %s.".formatted(fileName, size(maxBytes)));
    }
  }

  private static String size(long bytes) {
    if (bytes % MIB == 0) {
      return bytes / MIB + " MiB";
    }
    return bytes % KIB == 0 ? bytes / KIB + " KiB" : bytes + " bytes";
  }
}
