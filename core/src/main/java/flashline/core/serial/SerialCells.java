package flashline.core.serial;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import flashline.core.error.BadInputException;
import flashline.core.text.Excerpt;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the serials in a column from remarks, and from what a spreadsheet has made of a serial. */
final class SerialCells {
  /** The two ways to make a spreadsheet keep leading zeros: {@code ="007"} and {@code '007}. */
  private static final Pattern KEPT_AS_TEXT = Pattern.compile("=\"([^\"]*)\"|'([0-9][0-9,. ]*)");

  private static final Pattern SCIENTIFIC =
      Pattern.compile("(?i)[0-9]([.,][0-9]+E\\+?|E\\+)[0-9]{1,3}");
  private static final Pattern FORMATTED_NUMBER =
      Pattern.compile("[1-9][0-9]{0,2}([,. '][0-9]{3}){1,6}|[0-9]+[.,]00?");
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)#+|#N/A|#[A-Z/0]+[!?]|=.*|n/a|nan|null|none|inf|[-?]+");
  private static final Pattern CODE_WITHOUT_DIGIT = Pattern.compile("[^a-z ]+|[a-f:-]+");

  private final boolean expectsCodes;
  private final Set<Integer> codeLengths;

  /** Learns from the top of the column what its serials look like. */
  SerialCells(List<String> sample) {
    // Titles are at the top, so the lower half says more about the serials.
    List<String> lowerHalf = sample.subList(sample.size() / 2, sample.size());
    long codes = lowerHalf.stream().filter(SerialCells::isCode).count();
    boolean loneWord = sample.size() == 1 && sample.get(0).chars().noneMatch(Character::isDigit);
    expectsCodes = loneWord || 2 * codes >= lowerHalf.size();
    codeLengths = sample.stream().filter(SerialCells::isCode).map(String::length).collect(toSet());
  }

  /** Whether a cell has the looks of most serials: a digit, and no space. */
  static boolean isCode(String cell) {
    return cell.chars().anyMatch(Character::isDigit) && !cell.contains(" ");
  }

  /** Whether a cell reads like a title or a heading, and unlike the serials around it. */
  boolean isRemark(String cell) {
    if (cell.isEmpty() || isCode(cell) || NO_VALUE.matcher(cell).matches()) {
      return false;
    }
    // A serial in hex or in letters and digits may happen to have no digit.
    boolean couldBeCode =
        codeLengths.contains(cell.length()) && CODE_WITHOUT_DIGIT.matcher(cell).matches();
    return SerialColumn.isSerialHeading(cell) || (expectsCodes && !couldBeCode);
  }

  /** Whether one of a remark's words could be a serial, as in "000417 (spare)". */
  boolean hidesSerial(String remark) {
    return Arrays.stream(remark.split(" ", -1))
        .anyMatch(word -> isCode(word) && codeLengths.contains(word.length()));
  }

  String serialIn(String cell) {
    if (cell.isEmpty()) {
      throw new BadInputException("the row has no serial. Fill it in, or remove the row.");
    }
    Matcher kept = KEPT_AS_TEXT.matcher(cell);
    boolean isKept = kept.matches();
    if (!isKept) {
      checkUnspoilt(cell);
    }
    String serial = isKept ? requireNonNullElse(kept.group(1), kept.group(2)) : cell;
    SerialText.check("the serial", serial);
    return serial;
  }

  private void checkUnspoilt(String cell) {
    if (SCIENTIFIC.matcher(cell).matches()) {
      throw doubtful(cell, "a long number that a spreadsheet has rounded to scientific notation");
    }
    if (FORMATTED_NUMBER.matcher(cell).matches()) {
      throw doubtful(cell, "a number that a spreadsheet has formatted");
    }
    if (NO_VALUE.matcher(cell).matches()) {
      throw doubtful(cell, "a formula, or a mark for a missing value");
    }
    if (cell.contains("\"")) {
      throw new BadInputException(Excerpt.of(cell) + " has a quotation mark out of place.");
    }
    if (isRemark(cell)) {
      throw doubtful(cell, "a remark, unlike the serials around it");
    }
  }

  private static BadInputException doubtful(String cell, String what) {
    return new BadInputException(
        "%s looks like %s. Correct the list, keeping the column formatted as text."
                .formatted(Excerpt.of(cell), what)
            + " If it really is the serial, write it as =\"...\".");
  }
}
