package flashline.harness;

/** The firmware did what a real chip or a real board would not stand. */
final class Breach extends IllegalStateException {
  private static final long serialVersionUID = 1;

  Breach(String message) {
    super(message);
  }
}
