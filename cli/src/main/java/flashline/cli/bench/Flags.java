package flashline.cli.bench;

import flashline.core.error.BadInputException;
import flashline.core.json.Word;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the values of optional flags, and names the flag when one is bad. */
final class Flags {
  private Flags() {}

  static <T> @Nullable T parse(String flag, @Nullable String text, Function<String, T> parser) {
    try {
      return text == null ? null : parser.apply(text);
    } catch (BadInputException e) {
      throw new BadInputException(flag + ": " + e.getMessage(), e);
    }
  }

  static <E extends Enum<E> & Word> @Nullable E word(
      String flag, @Nullable String text, Class<E> type) {
    return parse(flag, text, word -> Word.parse(type, word));
  }
}
