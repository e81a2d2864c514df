package flashline.agent.sim.chip;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.core.cycle.SecurityCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The M29F016D's CFI tables, 19 to 23. */
class CfiQueryTest {
  private final Bench bench =
      new Bench(Sheet.M29F016D, chip -> chip.securityCode(SecurityCode.parse("F1E2D3C4B5A69788")));

  @ParameterizedTest
  @CsvSource({
    "0x10, 5152590200400000000000",
    "0x1B, 4555000004000A0004000300",
    "0x27, 1500000000011F000001",
    "0x40, 50524931300002040104000000",
    "0x61, F1E2D3C4B5A69788"
  })
  void givesEachTable(int address, String table) {
    bench.write(0x55, 0x98);

    StringBuilder found = new StringBuilder();
    for (int i = 0; i < table.length() / 2; i++) {
      found.append("%02X".formatted(bench.read(address + i)));
    }
    assertThat(found).hasToString(table);
  }

  @Test
  void readResetReturnsToTheModeBeforeTheQuery() {
    bench.command(0x90);
    bench.write(0x55, 0x98);
    assertThat(bench.read(0x10)).isEqualTo('Q');

    bench.anywhere(0xF0);
    assertThat(bench.read(1)).isEqualTo(0xAD);
    bench.anywhere(0xF0);
    bench.assertHolds(1, Bench.OLD);
  }

  @Test
  void eraseResumeWaitsForReadResetAfterAQuery() {
    bench.suspendEraseOf(Bench.FIRST);
    bench.write(0x55, 0x98);
    bench.anywhere(0x30);
    assertThat(bench.read(0x10)).isEqualTo('Q');

    bench.anywhere(0xF0);
    bench.anywhere(0x30);
    assertThat(bench.isToggling(Bench.FIRST)).isTrue();
  }

  @Test
  void unlockBypassWorksInEraseSuspend() {
    bench.suspendEraseOf(Bench.FIRST);
    bench.command(0x20);
    bench.anywhere(0xA0);
    bench.write(Bench.SECOND, 0x41);

    bench.assertBusyFor(10);
    bench.assertHolds(Bench.SECOND, 0x41);
  }
}
