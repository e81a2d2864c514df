package flashline.cli.simulation;

/** Ends a run. It is an error, so that nothing in the product catches it. */
final class BrokenPromise extends AssertionError {
  private static final long serialVersionUID = 1;

  BrokenPromise(String message) {
    super(message);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  static void unless(boolean kept, String format, Object... arguments) {
    if (!kept) {
      throw new BrokenPromise(format.formatted(arguments));
    }
  }
}
