package flashline.agent.driver;

import static flashline.agent.driver.Fixtures.assertEnded;
import static flashline.agent.driver.Fixtures.assertPassed;
import static flashline.agent.driver.Fixtures.blank;
import static flashline.agent.driver.Fixtures.cycle;
import static flashline.agent.driver.Fixtures.cycleWithNoWrite;
import static flashline.agent.driver.Fixtures.filled;
import static flashline.agent.driver.Fixtures.part;
import static flashline.agent.driver.Fixtures.random;
import static flashline.agent.driver.Fixtures.settings;
import static flashline.agent.driver.Fixtures.small;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.bus.Socket;
import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.chip.Defect;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.cycle.Failure;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.Step;
import flashline.core.cycle.Verdict;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.recipe.CycleSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Chips that are bad, wrong, or good but odd. */
class ChipDefectTest {
  private final Part part = part("M29F200BB");

  @ParameterizedTest
  @CsvSource({
    "DIRECT, ERROR", "DIRECT, SILENCE", "SLOW_LINK, ERROR",
    "SLOW_LINK, SILENCE", "OFFLOADED, ERROR", "OFFLOADED, SILENCE"
  })
  void failsACellThatNeverProgramsWithItsAddress(Reach reach, Defect.Symptom symptom) {
    SimulatedChip chip =
        SimulatedChip.of(part).with(new Defect.NeverPrograms(0x1235, 0x04, symptom)).build();
    Socket socket = reach.to(SimulatedSocket.holding(chip), BusWidth.X16);

    Verdict verdict = cycle(socket, settings(part), filled(part, 0x11));

    Failure failure = assertEnded(verdict, Outcome.FAIL, "program-failed", Step.PROGRAM);
    assertThat(List.of(failure.address(), failure.expected(), failure.found()))
        .containsExactly(0x1234, 0x1111, 0x1511);
    assertThat(failure.message())
        .contains("0x1234", "should hold 0x1111 and holds 0x1511", "Reseat");
  }

  @Test
  void givesUpOnACellThatNeverEndsSoonAfterTheDatasheetsTime() {
    SimulatedChip chip =
        SimulatedChip.of(part).with(new Defect.NeverPrograms(0, 0x04, Defect.Symptom.HANG)).build();

    Verdict verdict = cycle(SimulatedSocket.holding(chip), settings(part), filled(part, 0x11));

    Failure failure = assertEnded(verdict, Outcome.FAIL, "program-timeout", Step.PROGRAM);
    assertThat(failure.address()).isZero();
    assertThat(failure.message()).contains("still programming after 150 microseconds");
    assertThat(verdict.stepMicros().get(Step.PROGRAM)).isBetween(150L, 250L);
  }

  @ParameterizedTest
  @CsvSource({"M29F200BB, ERROR", "M29F200BB, SILENCE", "Am29F200AB, ERROR", "Am29F200AB, SILENCE"})
  void namesTheBlockThatDidNotErase(String name, Defect.Symptom symptom) {
    Part used = part(name);
    SimulatedChip chip =
        SimulatedChip.of(used)
            .contents(random(used, 1))
            .with(new Defect.NeverErases(0x20010, 0x01, symptom))
            .build();

    Verdict verdict = cycle(SimulatedSocket.holding(chip), settings(used), small(used, 10));

    Failure failure = assertEnded(verdict, Outcome.FAIL, "erase-failed", Step.ERASE);
    assertThat(failure.message()).containsIgnoringCase("block 5 ");
    assertThat(failure.address()).isEqualTo(symptom == Defect.Symptom.ERROR ? 0x20000 : 0x20010);
  }

  @Test
  void givesUpOnAnEraseThatNeverEnds() {
    Part large = part("M29F016D");
    SimulatedChip chip =
        SimulatedChip.of(large)
            .with(new Defect.NeverErases(0x110000, 0x01, Defect.Symptom.HANG))
            .build();

    Verdict verdict = cycle(SimulatedSocket.holding(chip), settings(large), small(large, 10));

    Failure failure = assertEnded(verdict, Outcome.FAIL, "erase-timeout", Step.ERASE);
    assertThat(failure.message())
        .isEqualTo(
            "The erase of block 17 was still running after 6 s."
                + " Its contents are unknown; reseat the chip and run it again.");
    assertThat(verdict.stepMicros().get(Step.ERASE)).isBetween(6_000_000L, 7_600_000L);
  }

  @ParameterizedTest
  @EnumSource
  void findsACellThatALaterWriteDisturbed(Reach reach) {
    SimulatedChip chip =
        SimulatedChip.of(part).with(new Defect.Disturbance(0x10, 0x3FFFE, 0x80)).build();
    byte[] image = small(part, 100);
    image[0x10] = 0;

    Verdict verdict =
        cycle(reach.to(SimulatedSocket.holding(chip), BusWidth.X16), settings(part), image);

    Failure failure = assertEnded(verdict, Outcome.FAIL, "verify-failed", Step.VERIFY);
    assertThat(List.of(failure.address(), failure.expected(), failure.found()))
        .containsExactly(0x3FFFE, 0xFFFF, 0xFF7F);
  }

  @Test
  void blamesTheChipForOneCellThatKeepsWavering() {
    List<String> codes = new ArrayList<>();
    for (int seed = 0; seed < 40; seed++) {
      SimulatedChip chip =
          SimulatedChip.of(part)
              .with(new Defect.UnstableCell(0x9000, 0x10, 0.5))
              .seed(seed)
              .build();
      Verdict verdict = cycle(SimulatedSocket.holding(chip), settings(part), small(part, 10));
      if (verdict.failure() != null) {
        assertThat(verdict.outcome()).isEqualTo(Outcome.FAIL);
        assertThat(verdict.failure().address()).isEqualTo(0x9000);
        codes.add(verdict.failure().code());
      }
    }
    assertThat(codes).contains("unstable-cell");
  }

  /** The data is made of command bytes, which a stream that does not wait would execute. */
  @ParameterizedTest
  @CsvSource({
    "M29F200BB, DIRECT, 1", "M29F200BB, OFFLOADED, 1", "M29F200BB, SLOW_LINK, 1",
    "M29F200BB, SLOW_LINK, 0.3", "M29F200BB, SLOW_LINK, 0.001", "Am29F200AB, DIRECT, 1",
    "Am29F200AB, SLOW_LINK, 0.3", "M29F016D, SLOW_LINK, 0.3", "SST39SF020A, SLOW_LINK, 0.3"
  })
  void passesAGoodChipThatIsSlow(String name, Reach reach, double slowShare) {
    Part slow = part(name);
    int[] commands = {0xA0, 0x90, 0x00, 0xAA, 0x55, 0x98, 0xF0, 0x80, 0x30, 0x10, 0x20, 0xB0, 0x42};
    SplittableRandom random = new SplittableRandom(7);
    byte[] image = blank(slow);
    for (int i = 0; i < 40_000; i++) {
      image[i] = (byte) commands[random.nextInt(commands.length)];
    }
    SimulatedChip chip =
        SimulatedChip.of(slow)
            .contents(small(slow, 100))
            .with(new Defect.SlowChip(slowShare))
            .build();
    Socket socket = reach.to(SimulatedSocket.holding(chip), BusWidth.X8);

    assertPassed(cycle(socket, CycleSettings.of(slow, BusWidth.X8), image), chip, image);
  }

  @ParameterizedTest
  @EnumSource
  void passesAChipThatFinishesJustAsDq5Rises(Reach reach) {
    SimulatedChip chip =
        SimulatedChip.of(part)
            .contents(random(part, 5))
            .with(new Defect.Dq5AtFinish(), new Defect.SlowChip(0.5))
            .build();
    byte[] image = small(part, 2000);

    assertPassed(
        cycle(reach.to(SimulatedSocket.holding(chip), BusWidth.X16), settings(part), image),
        chip,
        image);
  }

  @ParameterizedTest
  @CsvSource({
    "M29F200BB, M29F200BT, 20/D3, 20/D4",
    "M29F016D, Am29F016D, 01/AD, 20/AD",
    "M29F016D, M29F200BB, 20/D4, 20/AD",
    "M29F200BB, SST39SF020A, BF/B6, 20/D4"
  })
  void refusesAnotherPartBeforeAnyWriteAndShowsBothSignatures(
      String wanted, String inserted, String found, String expected) {
    SimulatedChip chip = SimulatedChip.of(part(inserted)).build();

    Verdict verdict =
        cycleWithNoWrite(
            SimulatedSocket.holding(chip), CycleSettings.of(part(wanted), BusWidth.X8));

    Failure failure = assertEnded(verdict, Outcome.FAIL, "wrong-part", Step.IDENTIFY);
    assertThat(failure.message()).contains("is " + found, "not " + expected);
    assertThat(verdict.chip().signature()).hasToString(found);
  }

  @Test
  void findsAProtectedBlockBeforeAnyChange() {
    SimulatedChip chip = SimulatedChip.of(part).protect(3).build();

    Verdict verdict = cycleWithNoWrite(SimulatedSocket.holding(chip), settings(part));

    Failure failure = assertEnded(verdict, Outcome.FAIL, "protected", Step.CHECK_PROTECTION);
    assertThat(failure.message()).contains("block 3.");
    assertThat(failure.address()).isEqualTo(0x8000);
  }
}
