package flashline.cli.terminal;

import flashline.core.error.BadInputException;
import flashline.core.error.RefusedException;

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

  /** The code for a command that ended with this exception. */
  public static int of(Exception problem) {
    if (problem instanceof RefusedException refusal) {
      return switch (refusal.reason()) {
        case NOT_FOUND -> NO;
        case CONFLICT, TOO_LARGE -> BAD_INPUT;
        case UNAUTHENTICATED, FORBIDDEN, TOO_OFTEN -> UNAVAILABLE;
      };
    }
    return problem instanceof BadInputException ? BAD_INPUT : UNAVAILABLE;
  }
}
