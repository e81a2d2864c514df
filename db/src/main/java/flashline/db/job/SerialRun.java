package flashline.db.job;

import static java.util.Objects.requireNonNull;

import flashline.core.serial.SerialRule;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Serials that follow one another in a counter or in a list.
 *
 * @param counter its name, or null for a list
 */
record SerialRun(@Nullable String counter, long firstPosition, long step, List<String> texts) {
  static SerialRun listed(long firstPosition, List<String> texts) {
    return new SerialRun(null, firstPosition, 1, texts);
  }

  /** Counts from a number, and stops short at the counter's last. */
  static SerialRun counted(String counter, SerialRule rule, long first, int count) {
    long step = requireNonNull(rule.counter()).step();
    long last = rule.lastNumber();
    long stepsLeft = first < 0 || first > last ? -1 : (last - first) / step;
    List<String> texts =
        LongStream.rangeClosed(0, Math.min(count - 1, stepsLeft))
            .mapToObj(index -> rule.textOf(first + index * step))
            .toList();
    return new SerialRun(counter, first, step, texts);
  }
}
