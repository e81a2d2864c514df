package flashline.server.quality;

import flashline.core.quality.Rate;
import flashline.core.quality.SocketId;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When a job must be held: its sockets get worse together, or its yield is below its floor. */
final class JobRule {
  /** Log-likelihood ratios. They are high because the tests are made after every reject. */
  private static final double LOT_EVIDENCE = 13;

  private static final double FLOOR_EVIDENCE = 9;

  /**
   * A lot that is bad from its first chip shows no change. It shows as this many rejects in a row.
   */
  private static final int DEAD_LOT_STREAK = 20;

  private JobRule() {}

  /** What shows that the lot is bad, if it is. One bad socket never does. */
  static Optional<String> checkLot(JobHistory job, int socketStreak) {
    SocketId worst = job.worstSocket();
    JobHistory.Change change = job.changeWithout(worst);
    if (change.evidence() >= LOT_EVIDENCE) {
      return Optional.of(
          "rejects rose from %s to %s across its sockets"
              .formatted(percent(change.before().share()), percent(change.now().share())));
    }
    // With few sockets, one of them comes to the end of its streak before the job does.
    int streak =
        socketStreak >= SocketRule.LONGEST_STREAK ? SocketRule.LONGEST_STREAK - 2 : DEAD_LOT_STREAK;
    if (job.latestWithout(worst, streak).rejects() == streak) {
      return Optional.of("no chip passes in any of its sockets");
    }
    return Optional.empty();
  }

  /** What shows that the yield is credibly below the floor, if it is. */
  static Optional<String> checkFloor(JobHistory job, @Nullable Double floor) {
    Rate judged = job.judged();
    if (floor == null || judged.evidenceAbove(1 - floor) < FLOOR_EVIDENCE) {
      return Optional.empty();
    }
    return Optional.of(
        "its first-pass yield over %d chips is %s, below the recipe's floor of %s"
            .formatted(judged.cycles(), percent(1 - judged.share()), percent(floor)));
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
