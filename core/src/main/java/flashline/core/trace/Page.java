package flashline.core.trace;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list.
 *
 * @param next the cursor that gives the next page, or null on the last
 */
public record Page<T>(List<T> items, @Nullable String next) {
  /** The page for a query that asked for at most {@code limit} items. */
  public static <T> Page<T> of(List<T> items, int limit, Function<T, Object> cursor) {
    boolean mayGoOn = items.size() == limit;
    return new Page<>(items, mayGoOn ? cursor.apply(items.get(limit - 1)).toString() : null);
  }
}
