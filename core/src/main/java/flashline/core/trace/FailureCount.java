package flashline.core.trace;

import com.fasterxml.jackson.annotation.JsonProperty;
import flashline.core.cycle.FailureCode;
import flashline.core.cycle.Outcome;
import org.jspecify.annotations.Nullable;

/** How many cycles ended with one failure code: a bar of a Pareto chart. */
public record FailureCount(Outcome outcome, String code, long cycles) {
  /** What to do about it, if this release knows the code. */
  @JsonProperty
  public @Nullable String remedy() {
    return FailureCode.find(code).map(FailureCode::remedy).orElse(null);
  }
}
