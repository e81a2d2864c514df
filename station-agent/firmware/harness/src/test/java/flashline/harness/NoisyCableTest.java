package flashline.harness;

import static flashline.agent.driver.Fixtures.assertEnded;
import static flashline.agent.driver.Fixtures.assertPassed;
import static flashline.agent.driver.Fixtures.part;
import static flashline.agent.driver.Fixtures.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashline.agent.bus.Bus;
import flashline.agent.bus.EquipmentException;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.cycle.Failure;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.Step;
import flashline.core.part.BusWidth;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent and the firmware together, when bytes are damaged or lost between them. */
class NoisyCableTest {
  private static final IntUnaryOperator CLEAN = IntUnaryOperator.identity();
  private final SimulatedChip chip = SimulatedChip.of(part("M29F200BB")).build();
  private final byte[] image = small(chip.part(), 12_000);

  private static int flip(int value) {
    return value ^ 0x10;
  }

  private static int lose(int unused) {
    return -1;
  }

  /** Harms the bytes at these positions of a stream. */
  private static IntUnaryOperator at(
      Set<Integer> positions, IntUnaryOperator harm, AtomicInteger position) {
    return value -> positions.contains(position.getAndIncrement()) ? harm.applyAsInt(value) : value;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void requestsAreSentAgainAndTheChipPasses(boolean lost) {
    AtomicInteger sent = new AtomicInteger();
    try (Rig rig = Rig.holding(chip, BusWidth.X16)) {
      rig.board()
          .disturbCable(
              at(
                  Set.of(40, 6000, 12_000),
                  lost ? NoisyCableTest::lose : NoisyCableTest::flip,
                  sent),
              CLEAN);

      assertPassed(rig.cycle(image), chip, image);
    }
    assertThat(sent).hasValueGreaterThan(12_000);
  }

  @Test
  void aDamagedAnswerIsAFaultAndTheNextCyclePasses() {
    try (Rig rig = Rig.holding(chip, BusWidth.X16)) {
      rig.board().disturbCable(CLEAN, at(Set.of(100), NoisyCableTest::flip, new AtomicInteger()));

      Failure failure = assertEnded(rig.cycle(image), Outcome.FAULT, "equipment", Step.IDENTIFY);

      assertThat(failure.message()).contains("was damaged; check the cable");
      assertPassed(rig.cycle(image), chip, image);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 500, 1000, 1020})
  void noDamagedOrLostByteOfAnAnswerIsBelieved(int position) {
    try (Rig rig = Rig.holding(chip, BusWidth.X16)) {
      for (IntUnaryOperator harm :
          List.<IntUnaryOperator>of(NoisyCableTest::flip, NoisyCableTest::lose)) {
        rig.board().disturbCable(CLEAN, CLEAN);
        Bus bus = rig.powerUp();
        rig.board().disturbCable(CLEAN, at(Set.of(position), harm, new AtomicInteger()));

        assertThatThrownBy(() -> bus.read(0, new byte[1500]))
            .isInstanceOf(EquipmentException.class)
            .hasMessageContaining("was damaged");
      }
    }
  }

  @Test
  void aCableThatDamagesEveryFrameIsAFault() {
    try (Rig rig = Rig.holding(chip, BusWidth.X16)) {
      Bus bus = rig.powerUp();
      rig.board().disturbCable(value -> value == 0x26 ? 0x27 : value, CLEAN);

      assertThatThrownBy(() -> bus.read(0))
          .isInstanceOf(EquipmentException.class)
          .hasMessageContaining("command 26h (read) reached it damaged 4 times");
    }
  }
}
