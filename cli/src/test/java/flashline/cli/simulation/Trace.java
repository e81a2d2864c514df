package flashline.cli.simulation;

import static java.util.stream.Collectors.joining;

import flashline.core.protocol.FromStation;
import flashline.core.protocol.ToStation;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;

/** Takes what happens in a run. Words stay objects until they are printed, which few are. */
interface Trace {
  Trace NONE = (nanos, who, words) -> {};

  void note(long nanos, String who, Object[] words);

  /** One line for each event. Heartbeats and statuses are left out. */
  static Trace to(Consumer<String> lines) {
    return (nanos, who, words) -> {
      if (Arrays.stream(words).noneMatch(Trace::isChatter)) {
        String text = Arrays.stream(words).map(Wording::of).collect(joining(" "));
        lines.accept(String.format(Locale.ROOT, "%10.6f  %-14s %s", nanos / 1e9, who, text));
      }
    };
  }

  private static boolean isChatter(Object word) {
    return word instanceof ToStation.Heartbeat || word instanceof FromStation.Status;
  }
}
