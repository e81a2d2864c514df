package flashline.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what strace saw of a coordinator that had one station. */
final class SystemCalls {
  private static final Pattern JOURNAL_SYNC =
      Pattern.compile("(\\d+) +f(?:data)?sync\\(\\d+<.*/journal/[^/]*\\.cq4>.*");
  private static final Pattern SYNC_RESUMED =
      Pattern.compile("(\\d+) +<\\.\\.\\. f(?:data)?sync resumed>.*");
  private static final Pattern ACKNOWLEDGEMENT =
      Pattern.compile("journaled\\\\\",\\\\\"through\\\\\":(\\d+)");

  private final Set<String> threadsInSync = new HashSet<>();
  private int syncs;
  private int acknowledgements;
  private int acknowledgedThrough;

  private SystemCalls() {}

  /**
   * Fails unless each acknowledgement had a finished sync of its own. Returns how far they went.
   */
  static int acknowledgementsAfterTheirSync(String calls) {
    SystemCalls seen = new SystemCalls();
    calls.lines().forEach(seen::read);
    return seen.acknowledgedThrough;
  }

  private void read(String call) {
    Matcher begun = JOURNAL_SYNC.matcher(call);
    Matcher resumed = SYNC_RESUMED.matcher(call);
    if (begun.matches() && call.endsWith("<unfinished ...>")) {
      threadsInSync.add(begun.group(1));
    } else if (begun.matches() || (resumed.matches() && threadsInSync.remove(resumed.group(1)))) {
      assertThat(call).endsWith("= 0");
      syncs++;
    }
    for (MatchResult acknowledgement : ACKNOWLEDGEMENT.matcher(call).results().toList()) {
      assertThat(++acknowledgements).as(call).isLessThanOrEqualTo(syncs);
      acknowledgedThrough = Integer.parseInt(acknowledgement.group(1));
    }
  }
}
