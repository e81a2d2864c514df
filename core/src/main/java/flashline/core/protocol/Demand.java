package flashline.core.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How much work a station has left. Each one replaces the one before.
 *
 * @param lastGrant the number of the last grant that the station accepted. The next has the next
 *     number, so asking twice can never bring two grants.
 */
public record Demand(long lastGrant, List<Group> groups) implements FromStation {
  public Demand {
    groups = List.copyOf(groups);
  }

  /**
   * Enabled sockets that are alike, and so draw on the same grants.
   *
   * @param sockets their numbers
   * @param busy how many of them are in a cycle
   * @param waiting how many granted cycles they could still begin
   * @param pace how long their last cycles took, if there were any
   */
  public record Group(List<Integer> sockets, int busy, int waiting, @Nullable Pace pace) {
    public Group {
      sockets = List.copyOf(sockets);
      if (sockets.isEmpty() || busy < 0 || waiting < 0) {
        throw new IllegalArgumentException("A group has sockets, and no count is negative");
      }
    }

    /** The sockets that have nothing to do. */
    public int idle() {
      return Math.max(0, sockets.size() - busy - waiting);
    }
  }

  /** The usual time of one cycle of a job. */
  public record Pace(long job, long cycleMillis) {}
}
