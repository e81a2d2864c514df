package flashline.core.part;

import flashline.core.error.BadInputException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks on the fields of part data. Each refusal names the field and the reason. */
final class Fields {
  private Fields() {}

  static void require(boolean holds, String field, String reason) {
    if (!holds) {
      throw new BadInputException("%s %s.".formatted(field, reason));
    }
  }

  static <T> T present(String field, @Nullable T value) {
    if (value == null) {
      throw new BadInputException(field + " is missing.");
    }
    return value;
  }

  static void within(String field, long value, long least, long most) {
    if (value < least || value > most) {
      String found = value == 0 ? "0 or missing" : Long.toString(value);
      throw new BadInputException(
          "%s must be from %d to %d, but is %s.".formatted(field, least, most, found));
    }
  }

  static <T> List<T> nonEmptyList(String field, @Nullable List<T> values) {
    List<T> list = present(field, values);
    require(!list.isEmpty(), field, "must not be empty");
    require(list.stream().allMatch(Objects::nonNull), field, "has an empty entry");
    return List.copyOf(list);
  }

  /** An immutable copy in the enum's order, so that equal data is written alike. */
  static <E extends Enum<E>> Set<E> enumSet(String field, @Nullable Set<E> values, Class<E> type) {
    Set<E> ordered = EnumSet.noneOf(type);
    for (E value : present(field, values)) {
      ordered.add(present("An entry of " + field, value));
    }
    return Collections.unmodifiableSet(ordered);
  }
}
