package flashline.core.trace;

import flashline.core.cycle.SecurityCode;
import flashline.core.error.BadInputException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The chips that security codes or serials lead to.
 *
 * @param notFound the codes and serials that lead to none
 */
public record Trace(List<Chip> chips, List<String> notFound) {
  private static final int MAX_QUERIES = 10_000;

  /** Codes and serials to be looked up together. */
  public record Queries(List<String> queries) {
    public Queries {
      if (queries.isEmpty()
          || queries.size() > MAX_QUERIES
          || queries.stream().anyMatch(Objects::isNull)) {
        throw new BadInputException(
            "Give 1 to %d security codes or serials at a time.".formatted(MAX_QUERIES));
      }
    }
  }

  /**
   * One chip and its cycles, oldest first.
   *
   * @param serial the last one that was written to it
   */
  public record Chip(
      @Nullable SecurityCode securityCode, @Nullable String serial, List<RecordedCycle> cycles) {
    public static Chip of(List<RecordedCycle> history) {
      String lastSerial = null;
      for (RecordedCycle recorded : history) {
        if (recorded.cycle().serial() != null) {
          lastSerial = recorded.cycle().serial();
        }
      }
      return new Chip(history.get(0).cycle().securityCode(), lastSerial, history);
    }
  }
}
