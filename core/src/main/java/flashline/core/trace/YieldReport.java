package flashline.core.trace;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import flashline.core.json.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Yield in all, and in groups.
 *
 * @param groups in the order of their names; empty if no grouping was asked for
 */
public record YieldReport(@JsonUnwrapped Yield total, List<Group> groups) {
  /**
   * The yield of one group.
   *
   * @param name a socket's is like {@code bench-2/3}, a period's is its start, and jobs with no lot
   *     have none
   */
  public record Group(@Nullable String name, @JsonUnwrapped Yield figures) {}

  public static YieldReport of(List<Group> groups) {
    return new YieldReport(
        groups.stream().map(Group::figures).reduce(Yield.NONE, Yield::plus), groups);
  }

  /** What to group by. Periods are those of UTC. */
  public enum By implements Word {
    JOB,
    PART,
    LOT,
    STATION,
    SOCKET,
    MINUTE,
    HOUR,
    DAY
  }
}
