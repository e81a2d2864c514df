package flashline.core.json;

import static java.util.Objects.requireNonNullElse;

import flashline.core.error.BadInputException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Addresses and codes as people write them: {@code 0x1F0}. */
public final class Hex {
  private static final Pattern HEXADECIMAL = Pattern.compile("(?i)0x([0-9a-f]+)|([0-9a-f]+)h");

  private Hex() {}

  public static String format(long value) {
    return "0x" + Long.toHexString(value).toUpperCase(Locale.ROOT);
  }

  /** Reads {@code 0x1F0}, {@code 1F0h} or the decimal {@code 496}. */
  public static long parse(String text) {
    String digits = text.strip().replace("_", "");
    Matcher hexadecimal = HEXADECIMAL.matcher(digits);
    try {
      long value =
          hexadecimal.matches()
              ? Long.parseLong(requireNonNullElse(hexadecimal.group(1), hexadecimal.group(2)), 16)
              : Long.parseLong(digits);
      if (value < 0) {
        throw new BadInputException("'%s' is negative.".formatted(text));
      }
      return value;
    } catch (NumberFormatException e) {
      throw new BadInputException("'%s' is not a number like 0x1F0 or 496.".formatted(text), e);
    }
  }

  /** As {@link #parse}, for values that must fit in 31 bits. */
  public static int parseInt(String text) {
    long value = parse(text);
    if (value > Integer.MAX_VALUE) {
      throw new BadInputException("%s is too large.".formatted(text));
    }
    return (int) value;
  }
}
