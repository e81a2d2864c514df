package flashline.agent.station.panel;

import flashline.core.cycle.Cycle;
import java.util.concurrent.CompletableFuture;

/**
 * Word that a socket is loaded.
 *
 * @param retest whether it holds the chip of its last cycle, which is to be run again
 * @param answer completed once, on the socket's thread
 */
public record StartOrder(boolean retest, CompletableFuture<Answer> answer) {
  public StartOrder(boolean retest) {
    this(retest, new CompletableFuture<>());
  }

  public void refuse(String reason) {
    answer.complete(new Refused(reason));
  }

  /** What came of an order. */
  public sealed interface Answer {}

  /** The cycle ran, and its result is on disk. */
  public record Ran(Cycle cycle) implements Answer {}

  /** No cycle ran, and the chip is unchanged. */
  public record Refused(String reason) implements Answer {}
}
