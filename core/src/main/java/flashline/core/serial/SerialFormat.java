package flashline.core.serial;

import static java.util.Objects.requireNonNullElse;

import flashline.core.error.BadInputException;
import flashline.core.text.Excerpt;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A pattern such as {@code SN-%06d}: one number, with fixed text around it. */
record SerialFormat(String prefix, int minimumDigits, int radix, String suffix) {
  private static final Pattern FORMAT =
      Pattern.compile("((?:[^%]|%%)*+)%(?:0([1-9][0-9]?))?([dX])((?:[^%]|%%)*+)");

  static SerialFormat parse(String format) {
    SerialText.check("The serial format", format);
    Matcher parts = FORMAT.matcher(format);
    if (!parts.matches()) {
      throw new BadInputException(
          "The serial format %s needs exactly one number, written like %%06d, %%d, %%08X or %%X."
              .formatted(Excerpt.of(format)));
    }
    return new SerialFormat(
        parts.group(1).replace("%%", "%"),
        Integer.parseInt(requireNonNullElse(parts.group(2), "1")),
        parts.group(3).equals("d") ? 10 : 16,
        parts.group(4).replace("%%", "%"));
  }

  String digitsOf(long number) {
    String digits = Long.toString(number, radix).toUpperCase(Locale.ROOT);
    return "0".repeat(Math.max(0, minimumDigits - digits.length())) + digits;
  }

  /** The largest number that takes no more digits than this one. */
  long largestAsLongAs(long number) {
    long largest = 0;
    for (int digit = digitsOf(number).length(); digit > 0; digit--) {
      if (largest > (Long.MAX_VALUE - (radix - 1)) / radix) {
        return Long.MAX_VALUE;
      }
      largest = largest * radix + (radix - 1);
    }
    return largest;
  }

  /** The number that stands between the prefix and the suffix, if one does. */
  OptionalLong numberIn(String text) {
    int end = text.length() - suffix.length();
    if (!text.startsWith(prefix) || !text.endsWith(suffix) || end <= prefix.length()) {
      return OptionalLong.empty();
    }
    try {
      return OptionalLong.of(Long.parseLong(text, prefix.length(), end, radix));
    } catch (NumberFormatException e) {
      return OptionalLong.empty();
    }
  }
}
