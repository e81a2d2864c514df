package flashline.core.trace;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * How cycles and chips came out. The first four figures count cycles, and the rest count chips.
 *
 * @param chips those with a pass or a fail; a retested chip counts once in each job
 * @param firstPassChips those whose first pass or fail was a pass
 * @param finalPassChips those whose last pass or fail was a pass
 * @param simulated whether any of the cycles ran in a simulated socket
 */
public record Yield(
    long passed,
    long failed,
    long faults,
    long aborted,
    long chips,
    long firstPassChips,
    long finalPassChips,
    boolean simulated) {

  @JsonProperty
  public @Nullable Double firstPassYield() {
    return shareOfChips(firstPassChips);
  }

  @JsonProperty
  public @Nullable Double finalYield() {
    return shareOfChips(finalPassChips);
  }

  private @Nullable Double shareOfChips(long count) {
    return chips == 0 ? null : (double) count / chips;
  }
}
