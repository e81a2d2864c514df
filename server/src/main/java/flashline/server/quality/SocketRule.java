package flashline.server.quality;

import flashline.core.quality.Rate;
import flashline.core.quality.SocketEvidence;
import flashline.core.quality.SocketId;
import java.util.Optional;

/** When a socket is to blame: after a streak of rejects, or when it does worse than its peers. */
final class SocketRule {
  static final int LONGEST_STREAK = 8;

  /** The CUSUM is tuned to the step from 1% to 20% rejects, which multiplies the odds by this. */
  private static final double BAD_ODDS_RATIO = 24.75;

  /** On a better line than this, two unlucky chips would be enough to stop a socket. */
  private static final double LOWEST_PEER_SHARE = 0.01;

  private static final double SUSPICION_LIMIT = 7.9;

  /** This much of a hint that the peers are getting worse too makes the rule wait. */
  private static final double PEER_DOUBT = 2;

  private SocketRule() {}

  /** The log-likelihood ratio of one cycle, for a bad socket against one that is like its peers. */
  static double weight(boolean rejected, Rate peers) {
    double share = Math.max(LOWEST_PEER_SHARE, peers.expectedShare());
    double ofPass = -Math.log(1 - share + BAD_ODDS_RATIO * share);
    return rejected ? ofPass + Math.log(BAD_ODDS_RATIO) : ofPass;
  }

  /** Why the socket must stop, if it must. */
  static Optional<String> check(SocketId socket, SocketEvidence evidence, JobHistory job) {
    if (evidence.streak() >= LONGEST_STREAK) {
      return Optional.of("%d cycles in a row did not pass".formatted(evidence.streak()));
    }
    if (evidence.suspicion() < SUSPICION_LIMIT
        || job.changeWithout(socket).evidence() > PEER_DOUBT) {
      return Optional.empty();
    }
    return Optional.of(
        "it has lately rejected far more chips than its peers, which reject %s on job %d"
            .formatted(JobRule.percent(job.all().minus(evidence.own()).share()), evidence.job()));
  }
}
