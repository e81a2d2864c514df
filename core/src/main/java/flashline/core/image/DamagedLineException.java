package flashline.core.image;

import org.jspecify.annotations.Nullable;

/** What is wrong with one line of a text image. {@link ImageReader} adds the file's name. */
final class DamagedLineException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int line;

  DamagedLineException(int line, @Nullable String reason) {
    super(reason);
    this.line = line;
  }

  int line() {
    return line;
  }
}
