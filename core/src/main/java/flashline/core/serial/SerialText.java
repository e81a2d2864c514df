package flashline.core.serial;

import flashline.core.error.BadInputException;
import flashline.core.text.Excerpt;

/** What any serial may be made of. */
final class SerialText {
  static final int MAX_LENGTH = 64;

  private SerialText() {}

  /**
   * Refuses text whose bytes would depend on a code page, or that could not be typed back in to
   * trace a chip. The subject begins the message.
   */
  static void check(String subject, String text) {
    if (text.isEmpty() || text.length() > MAX_LENGTH) {
      throw refusal(subject, text, "must have 1 to %d characters".formatted(MAX_LENGTH));
    }
    if (!text.chars().allMatch(character -> character >= ' ' && character <= '~')) {
      throw refusal(subject, text, "has a character that is not printable ASCII");
    }
    if (text.startsWith(" ") || text.endsWith(" ")) {
      throw refusal(subject, text, "starts or ends with a space");
    }
  }

  private static BadInputException refusal(String subject, String text, String problem) {
    return new BadInputException("%s %s %s.".formatted(subject, Excerpt.of(text), problem));
  }
}
