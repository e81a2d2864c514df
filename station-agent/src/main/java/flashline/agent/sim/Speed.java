package flashline.agent.sim;

import flashline.core.error.BadInputException;
import java.util.Optional;
import java.util.regex.Pattern;

/** How many times faster than the datasheet simulated time runs. */
public record Speed(double factor) {
  static final Speed DATASHEET = new Speed(1);
  public static final Speed MAX = new Speed(Double.POSITIVE_INFINITY);

  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}(\\.\\d{1,3})?");

  /** Reads {@code max} or a number above 0. */
  static Optional<Speed> tryParse(String text) {
    if (text.equalsIgnoreCase("max")) {
      return Optional.of(MAX);
    }
    boolean positive = NUMBER.matcher(text).matches() && Double.parseDouble(text) > 0;
    return positive ? Optional.of(new Speed(Double.parseDouble(text))) : Optional.empty();
  }

  public static Speed parse(String text) {
    String problem = "The speed must be max or a number above 0, not '%s'.";
    return tryParse(text).orElseThrow(() -> new BadInputException(problem.formatted(text)));
  }

  public boolean isMax() {
    return Double.isInfinite(factor);
  }
}
