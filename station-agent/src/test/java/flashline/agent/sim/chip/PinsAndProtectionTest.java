package flashline.agent.sim.chip;

import static flashline.agent.sim.chip.Bench.FIRST;
import static flashline.agent.sim.chip.Bench.LAST;
import static flashline.agent.sim.chip.Bench.OLD;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.bus.ResetLevel;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Reset, supply and block protection, on a chip whose first block is protected. */
@ParameterizedClass
@EnumSource(Sheet.class)
class PinsAndProtectionTest {
  private static final int PROTECT = 0x02;
  private static final int UNPROTECT = 0x42;

  private final Sheet sheet;
  private final Bench bench;

  PinsAndProtectionTest(Sheet sheet) {
    this.sheet = sheet;
    bench = new Bench(sheet, chip -> chip.protect(0));
  }

  @Test
  void onlyTheM29F016DProtectsInGroupsOfFour() {
    assertThat(bench.chip.protectedBlocks())
        .isEqualTo(sheet == Sheet.M29F016D ? Set.of(0, 1, 2, 3) : Set.of(0));
  }

  @Test
  void aProgramIntoAProtectedBlockChangesNothingAndGivesNoError() {
    bench.program(FIRST, 0x41);

    if (!sheet.isStBootBlock()) {
      bench.assertBusyFor(sheet.isAmd() ? 2 : 1);
    }
    bench.assertHolds(FIRST, OLD);
  }

  @Test
  void anEraseOfOnlyProtectedBlocksEndsIn100Micros() {
    bench.eraseBlock(FIRST);

    bench.assertBusyFor(100);
    bench.assertHolds(FIRST, OLD);
  }

  @Test
  void chipEraseSkipsProtectedBlocks() {
    bench.eraseChip();

    bench.assertBusyFor(sheet.chipEraseMicros);
    bench.assertHolds(FIRST, OLD);
    bench.assertHolds(LAST, 0xFF);
  }

  @Test
  void twelveVoltsLiftProtectionWhileTheyLast() {
    bench.driveReset(ResetLevel.HIGH_VOLTAGE);
    bench.program(FIRST, 0x41);
    bench.waitMicros(sheet.maxProgramMicros);
    bench.driveReset(ResetLevel.HIGH);
    bench.program(FIRST, 0x00);
    bench.waitMicros(sheet.maxProgramMicros);

    bench.assertHolds(FIRST, 0x41);
  }

  @Test
  void aFullPulseAtTwelveVoltsProtectsExceptOnAmd() {
    int last = bench.chip.part().blocks().size() - 1;
    pulse(LAST, PROTECT, 100);
    bench.driveReset(ResetLevel.HIGH_VOLTAGE);
    pulse(LAST, PROTECT, 90);
    assertThat(bench.chip.protectedBlocks()).doesNotContain(last);

    pulse(LAST, PROTECT, 100);

    assertThat(bench.chip.protectedBlocks().contains(last)).isEqualTo(!sheet.isAmd());
    assertThat(bench.read(bench.lines(LAST, PROTECT)) & 0xFF).isEqualTo(sheet.isAmd() ? OLD : 1);
  }

  @Test
  void unprotectNeedsEveryBlockProtectedFirst() {
    bench.driveReset(ResetLevel.HIGH_VOLTAGE);
    pulse(FIRST, UNPROTECT, 10_000);
    assertThat(bench.chip.protectedBlocks()).contains(0);

    bench.chip.part().blocks().forEach(block -> pulse(block.byteOffset(), PROTECT, 100));
    pulse(FIRST, UNPROTECT, 10_000);

    assertThat(bench.chip.protectedBlocks()).isEqualTo(sheet.isAmd() ? Set.of(0) : Set.of());
  }

  @Test
  void hardwareResetEndsAnEraseAndLeavesItsBlockInvalid() {
    bench.eraseBlock(LAST);
    bench.waitMicros(1000);
    bench.driveReset(ResetLevel.LOW);
    bench.waitNanos(500);
    bench.driveReset(ResetLevel.HIGH);
    assertThat(bench.signalsBusy()).isEqualTo(!sheet.isFamily("M29W"));
    bench.waitMicros(sheet.isAmd() ? 20 : 10);

    assertThat(bench.signalsBusy()).isFalse();
    bench.assertHolds(FIRST, OLD);
    assertThat(List.of(bench.readAt(LAST), bench.readAt(LAST + 2))).doesNotHaveDuplicates();
  }

  @Test
  void aResetPulseUnder500NanosDoesNothing() {
    bench.command(0x90);
    bench.driveReset(ResetLevel.LOW);
    bench.waitNanos(400);
    bench.driveReset(ResetLevel.HIGH);

    assertThat(bench.read(bench.lines(0, 1))).isEqualTo(sheet.deviceCode);
  }

  @Test
  void belowTheLockoutVoltageAnEraseAbortsAndWritesAreIgnored() {
    bench.eraseChip();
    bench.supply(sheet.isFamily("M29W") ? 1700 : 3100);
    bench.command(0x90);

    bench.assertHolds(FIRST, OLD);
    assertThat(List.of(bench.readAt(LAST), bench.readAt(LAST + 2))).doesNotHaveDuplicates();
  }

  @Test
  void theChipIsDeafFor50MicrosAfterPowerUp() {
    bench.supply(0);
    bench.supply(sheet.isFamily("M29W") ? 3300 : 5000);
    bench.waitMicros(49);
    bench.assertHolds(FIRST, 0xFF);

    bench.waitMicros(1);
    bench.assertHolds(FIRST, OLD);
  }

  @Test
  void fiveVoltsDestroyOnlyTheM29W102B() {
    bench.supply(5000);

    assertThat(bench.chip.isDestroyed()).isEqualTo(sheet.isFamily("M29W"));
    bench.assertHolds(FIRST, sheet.isFamily("M29W") ? 0xFF : OLD);
  }

  private void pulse(int byteOffset, int levels, long micros) {
    int address = bench.lines(byteOffset, levels);
    bench.write(address, 0x60);
    bench.write(address, 0x60);
    bench.waitMicros(micros);
    bench.write(address, 0x40);
  }
}
