package flashline.core.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.core.error.BadInputException;
import java.time.Instant;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UtcTimeTest {
  private static final long SEED = 20_261_221;

  @Test
  void writesAndReadsEveryTimeAsTheJdkDoes() {
    SplittableRandom random = new SplittableRandom(SEED);
    int[] precisions = {1, 1000, 1_000_000, 1_000_000_000};
    for (int trial = 0; trial < 20_000; trial++) {
      int precision = precisions[trial % precisions.length];
      int nanos = random.nextInt(1_000_000_000) / precision * precision;
      Instant time =
          Instant.ofEpochSecond(random.nextLong(-70_000_000_000L, 300_000_000_000L), nanos);

      assertThat(Json.text(time)).as("seed %d", SEED).isEqualTo("\"" + time + "\"");
      assertThat(read(time.toString())).as("seed %d", SEED).isEqualTo(time);
    }
  }

  @Test
  void readsTheOtherFormsOfATime() {
    Instant time = Instant.parse("2026-03-02T06:00:00.500Z");

    assertThat(read("2026-03-02T06:00:00.5Z")).isEqualTo(time);
    assertThat(read("2026-03-02T07:00:00.5+01:00")).isEqualTo(time);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-02-30T06:00:00Z",
        "2026-03-02T25:00:00Z",
        "2026-03-02 06:00:00Z",
        "2026-03-02T06:00:00",
        "2026-03-02T06:00:00.1234567891Z",
        "2026-03-02T06:-1:00Z"
      })
  void refusesWhatIsNoTime(String text) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(text);
  }

  private static Instant read(String text) {
    return Json.parse("\"" + text + "\"", Instant.class);
  }
}
