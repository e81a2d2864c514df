package flashline.core.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonValue;
import flashline.core.error.BadInputException;
import java.util.Arrays;
import java.util.Locale;

/** An enum whose constants are spelled outside the program as words like {@code blank-check}. */
public interface Word {
  String name();

  @JsonValue
  default String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Finds the constant for a word, in any case, or refuses it and lists the choices. */
  static <E extends Enum<E> & Word> E parse(Class<E> type, String word) {
    E[] constants = type.getEnumConstants();
    for (E constant : constants) {
      if (constant.word().equalsIgnoreCase(word)) {
        return constant;
      }
    }
    String choices = Arrays.stream(constants).map(Word::word).collect(joining(", "));
    throw new BadInputException("'%s' is not one of: %s.".formatted(word, choices));
  }
}
