package flashline.cli.terminal;

/** The exit codes that users script against. */
public final class ExitCode {
  public static final int DONE = 0;

  /** The answer is no: the chip failed, nothing was found, the job did not complete. */
  public static final int NO = 1;

  /** Bad usage or bad input. Nothing was changed. */
  public static final int BAD_INPUT = 2;

  /** Equipment, coordinator or database could not be reached, refused us, or broke off. */
  public static final int UNAVAILABLE = 3;

  private ExitCode() {}
}
