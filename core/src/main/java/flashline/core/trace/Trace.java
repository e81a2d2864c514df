package flashline.core.trace;

import flashline.core.cycle.SecurityCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The chips that a security code or a serial leads to. */
public record Trace(List<Chip> chips) {
  /**
   * One chip and its cycles, oldest first.
   *
   * @param serial the last one that was written to it
   */
  public record Chip(
      @Nullable SecurityCode securityCode, @Nullable String serial, List<RecordedCycle> cycles) {}
}
