package flashline.core.serial;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import flashline.core.error.BadInputException;
import flashline.core.text.Excerpt;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the serials in a column from remarks, and from what a spreadsheet has made of a serial. */
final class SerialCells {
  /** The two ways to make a spreadsheet keep leading zeros: {@code ="007"} and {@code '007}. */
  private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"([^\"]*)\"|'([0-9]+)");

  private static final Pattern SCIENTIFIC =
      Pattern.compile("(?i)[0-9]([.,][0-9]+E\\+?|E\\+)[0-9]{1,3}");
  private static final Pattern FORMATTED_NUMBER =
      Pattern.compile("[1-9][0-9]{0,2}(,[0-9]{3}){1,6}|[0-9]+[.,]00?");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#+|#N/A|#[A-Z/0]+[!?]|=.*");

  private final boolean mostlyCodes;
  private final Set<Integer> codeLengths;

  /** Learns from the top of the column what its serials look like. */
  SerialCells(List<String> sample) {
    List<String> codes = sample.stream().filter(SerialCells::isCode).toList();
    // Titles are at the top, so the lower half says more about the serials.
    List<String> lowerHalf = sample.subList(sample.size() / 2, sample.size());
    mostlyCodes = 2 * lowerHalf.stream().filter(SerialCells::isCode).count() >= lowerHalf.size();
    codeLengths = codes.stream().map(String::length).collect(toSet());
  }

  /** Whether a cell has the looks of most serials: a digit, and no space. */
  static boolean isCode(String cell) {
    return cell.chars().anyMatch(Character::isDigit) && !cell.contains(" ");
  }

  /** Whether a cell reads like a title, a heading or a total, and unlike the serials around it. */
  boolean isRemark(String cell) {
    if (cell.isEmpty() || isCode(cell)) {
      return false;
    }
    // A serial in hex or in letters and digits may happen to have no digit.
    boolean couldBeCode = codeLengths.contains(cell.length()) && cell.matches("[^a-z ]+|[a-f:-]+");
    return SerialColumn.isSerialHeading(cell)
        || (mostlyCodes && !couldBeCode && !SPREADSHEET_ERROR.matcher(cell).matches());
  }

  String serialIn(String cell) {
    if (cell.isEmpty()) {
      throw new BadInputException("the row has no serial. Fill it in, or remove the row.");
    }
    Matcher kept = KEPT_AS_TEXT.matcher(cell);
    String serial = kept.matches() ? requireNonNullElse(kept.group(1), kept.group(2)) : cell;
    if (SCIENTIFIC.matcher(serial).matches()) {
      throw spoilt(serial, "a long number that a spreadsheet has rounded to scientific notation");
    }
    if (FORMATTED_NUMBER.matcher(serial).matches()) {
      throw spoilt(serial, "a number that a spreadsheet has formatted");
    }
    if (SPREADSHEET_ERROR.matcher(serial).matches()) {
      throw spoilt(serial, "a spreadsheet's formula or error mark");
    }
    SerialText.check("the serial", serial);
    if (isRemark(cell)) {
      throw new BadInputException(
          Excerpt.of(cell) + " looks like a remark, unlike the serials above it. Remove the row.");
    }
    return serial;
  }

  private static BadInputException spoilt(String serial, String what) {
    return new BadInputException(
        "%s is %s. Enter the serials in a column formatted as text, and save the list again."
            .formatted(Excerpt.of(serial), what));
  }
}
