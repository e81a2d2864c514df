package flashline.agent.driver;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.bus.Socket;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.cycle.Failure;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.Step;
import flashline.core.cycle.Verdict;
import flashline.core.image.ChipContents;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import flashline.core.recipe.CycleSettings;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Parts, images and cycles for the driver's tests. */
public final class Fixtures {
  private Fixtures() {}

  public static Part part(String name) {
    return PartCatalog.builtIn().get(name);
  }

  static Stream<CycleSettings> everyPartAndWidth() {
    return PartCatalog.builtIn().all().stream()
        .flatMap(part -> part.widths().stream().map(width -> CycleSettings.of(part, width)));
  }

  static CycleSettings settings(Part part) {
    return CycleSettings.of(part, part.defaultWidth());
  }

  public static byte[] blank(Part part) {
    return filled(part, 0xFF);
  }

  static byte[] filled(Part part, int value) {
    byte[] bytes = new byte[part.sizeInBytes()];
    Arrays.fill(bytes, (byte) value);
    return bytes;
  }

  public static byte[] random(Part part, long seed) {
    byte[] bytes = new byte[part.sizeInBytes()];
    new SplittableRandom(seed).nextBytes(bytes);
    return bytes;
  }

  /** Random bytes at the start of the chip, and FF after them. */
  public static byte[] small(Part part, int length) {
    byte[] bytes = random(part, length);
    Arrays.fill(bytes, length, bytes.length, (byte) 0xFF);
    return bytes;
  }

  public static Verdict cycle(Socket socket, CycleSettings settings, byte[] image) {
    return ChipCycle.run(socket, settings, chip -> ChipContents.of(image));
  }

  /** A cycle that must end before it asks for the contents. */
  static Verdict cycleWithNoWrite(Socket socket, CycleSettings settings) {
    return ChipCycle.run(
        socket,
        settings,
        chip -> {
          throw new AssertionError("The cycle went on to write");
        });
  }

  public static void assertPassed(Verdict verdict, SimulatedChip chip, byte[] expected) {
    assertThat(verdict.failure()).isNull();
    assertThat(verdict.outcome()).isEqualTo(Outcome.PASS);
    assertThat(Arrays.mismatch(chip.contents(), expected)).as("first wrong byte").isEqualTo(-1);
  }

  public static Failure assertEnded(Verdict verdict, Outcome outcome, String code, Step step) {
    assertThat(verdict.failure()).isNotNull();
    assertThat(List.of(verdict.outcome(), verdict.failure().code(), verdict.failure().step()))
        .as(verdict.failure().message())
        .isEqualTo(List.of(outcome, code, step));
    return verdict.failure();
  }
}
