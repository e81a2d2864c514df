package flashline.server.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SilenceWatchTest {
  private Instant now = Instant.parse("2026-03-02T06:00:00Z");
  private final List<Object> releases = new ArrayList<>();
  private final SilenceWatch watch = new SilenceWatch(store(), Duration.ofMinutes(1));

  /** It tells the time, and notes releases. */
  private ScheduleStore store() {
    return (ScheduleStore)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {ScheduleStore.class},
            (proxy, method, arguments) ->
                method.getName().equals("now") ? now : releases.add(arguments[0]));
  }

  private void watchFor(int seconds) {
    for (int passed = 0; passed < seconds; passed++) {
      now = now.plusSeconds(1);
      watch.look();
    }
  }

  @Test
  void doesNotTakeAnOutageOfTheDatabaseForTheSilenceOfAStation() {
    watchFor(50);
    now = now.plus(Duration.ofHours(1));

    watchFor(50);
    assertThat(releases).isEmpty();
    watchFor(20);
    assertThat(releases).endsWith(now.minusSeconds(60));
  }
}
