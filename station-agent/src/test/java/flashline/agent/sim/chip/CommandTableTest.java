package flashline.agent.sim.chip;

import static flashline.agent.sim.chip.Bench.FIRST;
import static flashline.agent.sim.chip.Bench.LAST;
import static flashline.agent.sim.chip.Bench.OLD;
import static flashline.agent.sim.chip.Bench.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.core.part.Block;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Each row of each datasheet's command table, and what the text says about it. */
@ParameterizedClass
@EnumSource(Sheet.class)
class CommandTableTest {
  private final Sheet sheet;
  private final Bench bench;

  CommandTableTest(Sheet sheet) {
    this.sheet = sheet;
    bench = new Bench(sheet);
  }

  @Test
  void readResetInOneCycle() {
    bench.command(0x90);
    bench.anywhere(0xF0);

    bench.assertHolds(0, OLD);
  }

  @Test
  void readResetInThreeCycles() {
    bench.command(0x90);
    bench.unlock();
    bench.anywhere(0xF0);

    bench.assertHolds(0, OLD);
  }

  @Test
  void readResetCancelsASequence() {
    bench.command(0x80);
    bench.anywhere(0xF0);
    bench.command(0x10);

    bench.assertHolds(FIRST, OLD);
  }

  @Test
  void autoSelectGivesTheCodesAtAnyUpperAddress() {
    bench.command(0x90);

    int defined = sheet.isAmd() ? 0xFF : 0xFFFF;
    assertThat(bench.read(bench.lines(SECOND, 0)) & defined).isEqualTo(sheet.manufacturerCode);
    assertThat(bench.read(bench.lines(SECOND, 1))).isEqualTo(sheet.deviceCode);
  }

  @Test
  void autoSelectGivesEachBlocksProtection() {
    Bench guarded = new Bench(sheet, chip -> chip.protect(0));
    guarded.command(0x90);

    assertThat(guarded.read(guarded.lines(FIRST, 2)) & 0xFF).isEqualTo(1);
    assertThat(guarded.read(guarded.lines(LAST, 2)) & 0xFF).isEqualTo(0);
  }

  @Test
  void anotherCommandEndsAutoSelectOnlyOnStBootBlockParts() {
    bench.command(0x90);
    bench.program(FIRST, 0x41);
    bench.waitMicros(sheet.maxProgramMicros);
    bench.anywhere(0xF0);

    bench.assertHolds(FIRST, sheet.isStBootBlock() ? 0x41 : OLD);
  }

  @Test
  void program() {
    bench.program(SECOND, 0x41);

    bench.assertBusyFor(sheet.programMicros);
    bench.assertHolds(SECOND, 0x41);
    bench.assertHolds(SECOND + 2, OLD);
  }

  @Test
  void programIgnoresCommandsWhileBusy() {
    bench.program(FIRST, 0x41);
    bench.anywhere(0xF0);
    bench.program(SECOND, 0x41);
    bench.waitMicros(2 * sheet.maxProgramMicros);

    bench.assertHolds(FIRST, 0x41);
    bench.assertHolds(SECOND, OLD);
  }

  @Test
  void commandsIgnoreUpperAddressAndDataBits() {
    int upper = bench.address(0x10000);
    bench.write(upper | (sheet.isByteMode() ? 0xAAA : 0x555), 0x12AA);
    bench.write(upper | (sheet.isByteMode() ? 0x555 : 0x2AA), 0x3455);
    bench.write(upper | (sheet.isByteMode() ? 0xAAA : 0x555), 0x5690);

    assertThat(bench.read(bench.lines(0, 1))).isEqualTo(sheet.deviceCode);
  }

  @Test
  void theOtherWidthsUnlockAddressesDoNothing() {
    bench.write(sheet.isByteMode() ? 0x555 : 0xAAA, 0xAA);
    bench.write(sheet.isByteMode() ? 0x2AA : 0x555, 0x55);
    bench.write(sheet.isByteMode() ? 0x555 : 0xAAA, 0x90);

    bench.assertHolds(0, OLD);
  }

  @Test
  void unlockBypassProgramsInTwoCyclesExceptOnAmd() {
    bench.command(0x20);
    bypassProgram(FIRST);
    bench.anywhere(0xF0);
    bypassProgram(SECOND);

    bench.assertHolds(FIRST, sheet.isAmd() ? OLD : 0x41);
    bench.assertHolds(SECOND, sheet.isAmd() ? OLD : 0x41);
  }

  @Test
  void unlockBypassAcceptsNoOtherCommandExceptOnAmd() {
    bench.command(0x20);
    bench.eraseChip();

    assertThat(bench.isToggling(FIRST)).isEqualTo(sheet.isAmd());
  }

  @Test
  void unlockBypassReset() {
    bench.command(0x20);
    bench.anywhere(0x90);
    bench.anywhere(0x00);
    bypassProgram(FIRST);

    bench.assertHolds(FIRST, OLD);
  }

  @Test
  void clearingAnErrorStaysInUnlockBypass() {
    Bench stuck =
        new Bench(
            sheet, chip -> chip.with(new Defect.NeverPrograms(FIRST, 0x02, Defect.Symptom.ERROR)));
    stuck.command(0x20);
    stuck.program(FIRST, 0x41);
    stuck.waitMicros(sheet.maxProgramMicros);
    stuck.anywhere(0xF0);
    stuck.waitMicros(10);
    stuck.anywhere(0xA0);
    stuck.write(stuck.address(SECOND), stuck.cell(0x41));
    stuck.waitMicros(sheet.maxProgramMicros);

    stuck.assertHolds(SECOND, sheet.isAmd() ? OLD : 0x41);
  }

  @Test
  void chipEraseIgnoresEveryCommand() {
    bench.eraseChip();
    bench.anywhere(0xB0);
    bench.anywhere(0xF0);

    bench.assertBusyFor(sheet.chipEraseMicros);
    assertThat(bench.chip.contents()).containsOnly(0xFF);
  }

  @Test
  void blockEraseClearsExactlyItsBlock() {
    bench.eraseBlock(SECOND);

    bench.assertBusyFor(50 + sheet.blockEraseMicros);
    Block block = bench.chip.part().blockAt(SECOND);
    bench.assertHolds(block.byteOffset() - 2, OLD);
    bench.assertHolds(block.byteOffset(), 0xFF);
    bench.assertHolds(block.endByteOffset() - 2, 0xFF);
    bench.assertHolds(block.endByteOffset(), OLD);
  }

  @Test
  void aBlockJoinsWithin50MicrosAndRestartsTheTimer() {
    bench.eraseBlock(FIRST);
    bench.waitMicros(49);
    bench.write(bench.address(SECOND), 0x30);

    bench.assertBusyFor(50 + 2 * sheet.blockEraseMicros);
    bench.assertHolds(FIRST, 0xFF);
    bench.assertHolds(SECOND, 0xFF);
  }

  @Test
  void aLateBlockIsIgnored() {
    bench.eraseBlock(FIRST);
    bench.waitMicros(50);
    bench.write(bench.address(SECOND), 0x30);

    bench.assertBusyFor(sheet.blockEraseMicros);
    bench.assertHolds(SECOND, OLD);
  }

  @Test
  void anotherCommandInTheWindowCancelsTheEraseOnlyOnAmd() {
    bench.eraseBlock(FIRST);
    bench.command(0x90);
    bench.waitMicros(sheet.maxBlockEraseMicros);

    bench.assertHolds(FIRST, sheet.isAmd() ? OLD : 0xFF);
  }

  @Test
  void readResetAbortsABlockEraseOnlyOnStBootBlockParts() {
    bench.eraseBlock(FIRST);
    bench.waitMicros(1000);
    bench.anywhere(0xF0);

    bench.assertBusyFor(sheet.isStBootBlock() ? 10 : sheet.blockEraseMicros - 950);
    byte[] start = Arrays.copyOf(bench.chip.contents(), 0x100);
    long values = IntStream.range(0, start.length).map(i -> start[i]).distinct().count();
    assertThat(values > 1).as("the block is invalid").isEqualTo(sheet.isStBootBlock());
  }

  @Test
  void eraseSuspendTakesItsTime() {
    bench.eraseBlock(FIRST);
    bench.waitMicros(1000);
    bench.anywhere(0xB0);

    bench.assertBusyFor(sheet.suspendMicros());
    bench.assertHolds(SECOND, OLD);
  }

  @Test
  void eraseSuspendInTheWindowIsImmediateAndClosesIt() {
    bench.eraseBlock(FIRST);
    bench.anywhere(0xB0);
    bench.assertHolds(SECOND, OLD);
    bench.anywhere(0x30);
    bench.write(bench.address(SECOND), 0x30);

    bench.assertBusyFor(sheet.blockEraseMicros);
    bench.assertHolds(SECOND, OLD);
  }

  @Test
  void eraseResumeGoesOnWhereTheEraseStopped() {
    bench.suspendEraseOf(FIRST);
    bench.waitMicros(sheet.maxBlockEraseMicros);
    bench.program(SECOND, 0x41);
    bench.waitMicros(sheet.maxProgramMicros);
    bench.program(FIRST, 0x41);
    bench.waitMicros(sheet.maxProgramMicros);
    bench.anywhere(0x30);

    bench.assertBusyFor(sheet.blockEraseMicros - 950 - sheet.suspendMicros());
    bench.assertHolds(FIRST, 0xFF);
    bench.assertHolds(SECOND, 0x41);
  }

  @Test
  void autoSelectWorksInEraseSuspendAndReadResetReturnsThere() {
    bench.suspendEraseOf(FIRST);
    bench.command(0x90);
    assertThat(bench.read(bench.lines(FIRST, 1))).isEqualTo(sheet.deviceCode);
    bench.anywhere(0xF0);
    bench.anywhere(0x30);

    assertThat(bench.isToggling(FIRST)).isTrue();
  }

  @Test
  void onlyTheM29F016DAnswersTheCfiQuery() {
    bench.write(bench.lines(0, 0x55), 0x98);

    assertThat(bench.read(bench.lines(0, 0x10)) & 0xFF)
        .isEqualTo(sheet == Sheet.M29F016D ? 'Q' : OLD);
  }

  private void bypassProgram(int byteOffset) {
    bench.anywhere(0xA0);
    bench.write(bench.address(byteOffset), bench.cell(0x41));
    bench.waitMicros(sheet.maxProgramMicros);
  }
}
