package flashline.agent.sim.chip;

import static flashline.agent.sim.chip.Bench.DQ2;
import static flashline.agent.sim.chip.Bench.DQ3;
import static flashline.agent.sim.chip.Bench.DQ5;
import static flashline.agent.sim.chip.Bench.DQ6;
import static flashline.agent.sim.chip.Bench.DQ7;
import static flashline.agent.sim.chip.Bench.FIRST;
import static flashline.agent.sim.chip.Bench.OLD;
import static flashline.agent.sim.chip.Bench.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each row of each datasheet's status table. A row gives DQ7, DQ6, DQ5, DQ3, DQ2 and Ready/Busy as
 * 0, 1, T (toggles), N (does not toggle) or - (not specified). The Am29F200A has no DQ2, and the
 * M29W102B no Ready/Busy.
 */
@ParameterizedClass
@EnumSource(Sheet.class)
class StatusTableTest {
  private final Sheet sheet;
  private Bench bench;

  StatusTableTest(Sheet sheet) {
    this.sheet = sheet;
    bench = new Bench(sheet);
  }

  @Test
  void program() {
    bench.program(FIRST, 0x41);
    assertRow(SECOND, "1T0--0");

    bench.waitMicros(sheet.maxProgramMicros);
    bench.program(SECOND, 0xC1);
    assertRow(FIRST, "0T0--0");
  }

  @Test
  void programDuringEraseSuspend() {
    bench.suspendEraseOf(FIRST);
    bench.program(SECOND, 0x41);

    assertRow(FIRST, "1T0--0");
    assertRow(SECOND, "1T0--0");
  }

  @Test
  void programError() {
    bench =
        new Bench(
            sheet, chip -> chip.with(new Defect.NeverPrograms(FIRST, 0x02, Defect.Symptom.ERROR)));
    bench.program(FIRST, 0x41);
    bench.waitMicros(sheet.maxProgramMicros - 1);
    assertRow(SECOND, "1T0--0");

    bench.waitMicros(1);
    assertRow(SECOND, "1T1--0");
    bench.waitMicros(1_000_000);
    assertRow(SECOND, "1T1--0");
  }

  @Test
  void chipErase() {
    bench.eraseChip();

    assertRow(SECOND, "0T01T0");
  }

  @Test
  void blockEraseBeforeTimeout() {
    bench.eraseBlock(FIRST);
    bench.waitMicros(49);

    assertRow(FIRST, "0T00T0");
    assertRow(SECOND, "0T00N0");
  }

  @Test
  void blockErase() {
    bench.eraseBlock(FIRST);
    bench.waitMicros(50);

    assertRow(FIRST, "0T01T0");
    assertRow(SECOND, "0T01N0");
  }

  @Test
  void eraseSuspend() {
    bench.suspendEraseOf(FIRST);

    assertRow(FIRST, sheet.isFamily("M29F200") ? "1N01T1" : "1N0-T1");
    bench.assertHolds(SECOND, OLD);
  }

  @Test
  void eraseError() {
    bench =
        new Bench(
            sheet, chip -> chip.with(new Defect.NeverErases(SECOND, 0x01, Defect.Symptom.ERROR)));
    bench.eraseBlock(FIRST);
    bench.write(bench.address(SECOND), 0x30);
    bench.waitMicros(50 + 2 * sheet.maxBlockEraseMicros);

    assertRow(FIRST, "0T11N0");
    assertRow(SECOND, "0T11T0");
    bench.anywhere(0xF0);
    bench.waitMicros(10);
    bench.assertHolds(FIRST, 0xFF);
  }

  @Test
  void programmingZeroToOneLeavesTheZeroAndMaySayNothingOnSomeParts() {
    Set<Boolean> errors = new HashSet<>();
    for (int attempt = 0; attempt < 20; attempt++) {
      bench.program(FIRST, 0xF7);
      bench.waitMicros(sheet.maxProgramMicros);
      errors.add(bench.isToggling(FIRST));
      bench.anywhere(0xF0);
      bench.waitMicros(10);
      bench.assertHolds(FIRST, OLD);
    }

    boolean maySayNothing = sheet.isAmd() || sheet.isFamily("M29W");
    assertThat(errors).isEqualTo(maySayNothing ? Set.of(true, false) : Set.of(true));
  }

  @Test
  void theOtherBitsAreValidOnlyOnTheReadAfterDq7Turns() {
    bench.program(FIRST, 0x42);
    int read = bench.readAt(FIRST);
    for (int poll = 0; poll < 1000 && (read & DQ7) != 0; poll++) {
      read = bench.readAt(FIRST);
    }

    assertThat(read).isNotEqualTo(bench.cell(0x42));
    bench.assertHolds(FIRST, 0x42);
  }

  @Test
  void dq5MayRiseJustAsAGoodCellFinishes() {
    bench = new Bench(sheet, chip -> chip.with(new Defect.Dq5AtFinish()));
    bench.program(FIRST, 0x41);
    bench.readAt(FIRST);
    bench.waitMicros(sheet.programMicros);

    assertThat(bench.readAt(FIRST) & (DQ7 | DQ5)).isEqualTo(DQ7 | DQ5);
    bench.assertHolds(FIRST, 0x41);
  }

  private void assertRow(int byteOffset, String row) {
    int first = bench.readAt(byteOffset);
    int second = bench.readAt(byteOffset);
    int[] bits = {DQ7, DQ6, DQ5, DQ3, DQ2};
    for (int column = 0; column < bits.length; column++) {
      char expected = bits[column] == DQ2 && sheet.isAmd() ? 'N' : row.charAt(column);
      String levels =
          ((first & bits[column]) == 0 ? "0" : "1") + ((second & bits[column]) == 0 ? "0" : "1");
      assertThat(levels).as("column %d of %s", column + 1, row).matches(pattern(expected));
    }
    assertThat(bench.signalsBusy()).isEqualTo(row.endsWith("0") && !sheet.isFamily("M29W"));
  }

  private static String pattern(char entry) {
    return switch (entry) {
      case 'T' -> "01|10";
      case 'N' -> "00|11";
      case '-' -> "..";
      default -> entry + "{2}";
    };
  }
}
