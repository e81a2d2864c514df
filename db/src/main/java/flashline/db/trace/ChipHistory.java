package flashline.db.trace;

import flashline.core.cycle.Cycle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Puts one chip's cycles in the order in which they ran. Between outboxes only the clocks can tell.
 * Within one, the order of recording holds, even if the station's clock was set back.
 */
public final class ChipHistory {
  /** One cycle of the chip. */
  public interface Entry {
    UUID outbox();

    Cycle cycle();
  }

  private ChipHistory() {}

  /** The entries are given in the order of recording, which also settles a tie. */
  public static <E extends Entry> List<E> inOrder(List<E> recorded) {
    if (recorded.size() < 2) {
      return recorded;
    }
    Map<UUID, Instant> latestStarts = new HashMap<>();
    List<Map.Entry<Instant, E>> timed = new ArrayList<>();
    for (E entry : recorded) {
      Instant start =
          latestStarts.merge(entry.outbox(), entry.cycle().startedAt(), ChipHistory::later);
      timed.add(Map.entry(start, entry));
    }
    return timed.stream().sorted(Map.Entry.comparingByKey()).map(Map.Entry::getValue).toList();
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }
}
