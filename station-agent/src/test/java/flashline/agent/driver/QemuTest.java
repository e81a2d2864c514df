package flashline.agent.driver;

import static flashline.agent.driver.Fixtures.cycle;
import static flashline.agent.driver.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;

import flashline.core.part.BlockRegion;
import flashline.core.part.Part;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver against a chip model by other authors, known only through its CFI table. */
class QemuTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({"MUSICPAL, BF/236D, 128, 65536", "ZYNQ, 66/22, 512, 131072"})
  void programsAUsedChipFromItsOwnGeometry(
      QemuFlash.Board board, String signature, int blocks, int blockBytes) throws IOException {
    Path file =
        Files.write(
            directory.resolve("flash.img"), runs(board, 1, 0, blockBytes, 5 * blockBytes - 100));
    byte[] image = runs(board, 2, 0, 3 * blockBytes - 1000, board.sizeInBytes - 4096);

    try (QemuFlash flash = new QemuFlash(board, file)) {
      Discovery found = Discovery.of(flash, board.width, List.of()).orElseThrow();
      Part part = found.toPart("QEMU");
      assertThat(found.signature()).hasToString(signature);
      assertThat(part.regions()).containsExactly(new BlockRegion(blocks, blockBytes));

      assertThat(cycle(flash, settings(part), image).failure()).isNull();
      assertThat(flash.bypassPrograms()).isGreaterThan(5000);
    }

    assertThat(Arrays.mismatch(Files.readAllBytes(file), image)).isEqualTo(-1);
  }

  @Test
  void suspendsAnEraseToProgramAnotherBlock() throws IOException {
    QemuFlash.Board board = QemuFlash.Board.MUSICPAL;
    Path file = Files.write(directory.resolve("flash.img"), runs(board, 1, 0));
    byte[] expected = runs(board, 1);
    expected[0x700000] = 0x34;
    expected[0x700001] = 0x12;

    try (QemuFlash flash = new QemuFlash(board, file)) {
      Part part = Discovery.of(flash, board.width, List.of()).orElseThrow().toPart("QEMU");
      Chip.use(
          flash,
          settings(part),
          chip -> {
            Erase erase = chip.startErase(part.blocks().subList(0, 8));
            erase.suspend();
            chip.programCell(0x700000, 0x1234);
            erase.resume();
            erase.await();
            return chip;
          });
    }

    assertThat(Arrays.mismatch(Files.readAllBytes(file), expected)).isEqualTo(-1);
  }

  /** A blank chip with 4 KiB of random bytes at each offset. */
  private static byte[] runs(QemuFlash.Board board, long seed, int... offsets) {
    byte[] bytes = new byte[board.sizeInBytes];
    Arrays.fill(bytes, (byte) 0xFF);
    SplittableRandom random = new SplittableRandom(seed);
    byte[] run = new byte[4096];
    for (int offset : offsets) {
      random.nextBytes(run);
      System.arraycopy(run, 0, bytes, offset, run.length);
    }
    return bytes;
  }
}
