package flashline.server.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  @ParameterizedTest
  @CsvSource({"1, 100000", "2, 100000"})
  void keepsTwoHundredUnequalStationsBusyAndEndsNearTheIdealTime(long seed, int quantity) {
    LineSimulation.Result result = new LineSimulation(seed, 200, quantity).run();

    assertThat(result.passed()).isEqualTo(quantity);
    assertThat(result.busyShare()).isGreaterThanOrEqualTo(0.98);
    assertThat(result.took()).isLessThanOrEqualTo(result.ideal() * 1.02 + result.longestCycle());
  }
}
