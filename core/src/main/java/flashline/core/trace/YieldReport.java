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
  /** The yield of one job, part, lot, station or socket. Jobs with no lot have no name. */
  public record Group(@Nullable String name, @JsonUnwrapped Yield figures) {}

  /** What to group by. */
  public enum By implements Word {
    JOB,
    PART,
    LOT,
    STATION,
    SOCKET
  }
}
