package flashline.cli.bench.chip;

import flashline.cli.terminal.ExitCode;
import flashline.core.cycle.Failure;
import flashline.core.cycle.FailureCode;
import flashline.core.cycle.Outcome;

/**
 * What a verb has to say.
 *
 * @param value printed with --json
 */
record Answer(Object value, String text, int exitCode) {
  /** The keys that a cycle has too, so that scripts can treat every verb alike. */
  record Failed(Outcome outcome, Failure failure, boolean simulated) {}

  static Answer done(Object value, String text) {
    return new Answer(value, text, ExitCode.DONE);
  }

  static Answer of(Failure failure, boolean simulated) {
    return failed(new Failed(codeOf(failure).outcome(), failure, simulated), failure);
  }

  static Answer failed(Object value, Failure failure) {
    FailureCode code = codeOf(failure);
    String text = "%s (%s): %s".formatted(code.outcome().word(), code.word(), failure.message());
    return new Answer(value, text, exitCode(code));
  }

  private static int exitCode(FailureCode code) {
    if (code == FailureCode.UNSUPPORTED) {
      return ExitCode.BAD_INPUT;
    }
    boolean answerIsNo = code.outcome() == Outcome.FAIL || code == FailureCode.NO_CHIP;
    return answerIsNo ? ExitCode.NO : ExitCode.UNAVAILABLE;
  }

  private static FailureCode codeOf(Failure failure) {
    return FailureCode.find(failure.code()).orElseThrow();
  }
}
