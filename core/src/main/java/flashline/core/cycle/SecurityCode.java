package flashline.core.cycle;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import flashline.core.error.BadInputException;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A chip's factory-set number: the bytes at CFI addresses 61h to 68h, the first one highest. */
public record SecurityCode(long bits) {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}:\\p{Pd}]");
  private static final Pattern DIGITS = Pattern.compile("(?i)(?:0x)?([0-9a-f]{16})h?");

  /** Reads a code in any usual form: either case, 0x or h, with spaces, colons or dashes. */
  public static Optional<SecurityCode> tryParse(String text) {
    if (isBare(text)) {
      return Optional.of(new SecurityCode(HexFormat.fromHexDigitsToLong(text)));
    }
    Matcher digits = DIGITS.matcher(SEPARATORS.matcher(text).replaceAll(""));
    if (!digits.matches()) {
      return Optional.empty();
    }
    return Optional.of(new SecurityCode(HexFormat.fromHexDigitsToLong(digits.group(1))));
  }

  /** The form that every result has, which needs no pattern. */
  private static boolean isBare(String text) {
    return text.length() == 2 * Long.BYTES && text.chars().allMatch(HexFormat::isHexDigit);
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static SecurityCode parse(String text) {
    String problem = "'%s' is not a security code of 16 hex digits.";
    return tryParse(text).orElseThrow(() -> new BadInputException(problem.formatted(text)));
  }

  @JsonValue
  @Override
  public String toString() {
    return HexFormat.of().withUpperCase().toHexDigits(bits);
  }
}
