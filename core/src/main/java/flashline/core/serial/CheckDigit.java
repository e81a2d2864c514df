package flashline.core.serial;

import flashline.core.json.Word;

/** A digit after the number that shows up a typing mistake. */
public enum CheckDigit implements Word {
  /** As in an IMEI or a bank card. */
  LUHN,
  /** As in an EAN, UPC or GTIN. */
  GS1;

  /** The check digit over all the digits of a text. Other characters do not count. */
  int of(String text) {
    int[] digits = text.chars().filter(Character::isDigit).map(digit -> digit - '0').toArray();
    int sum = 0;
    for (int fromRight = 0; fromRight < digits.length; fromRight++) {
      int digit = digits[digits.length - 1 - fromRight];
      sum += fromRight % 2 == 0 ? weighted(digit) : digit;
    }
    return Math.floorMod(-sum, 10);
  }

  private int weighted(int digit) {
    return switch (this) {
      case LUHN -> 2 * digit / 10 + 2 * digit % 10;
      case GS1 -> 3 * digit;
    };
  }
}
