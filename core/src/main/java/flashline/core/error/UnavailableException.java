package flashline.core.error;

/**
 * Equipment, a coordinator, a database or a disk could not be reached, refused us, or broke off.
 * The message says which, and what to do next. Commands exit with 3.
 */
public class UnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnavailableException(String message) {
    super(message);
  }

  public UnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
