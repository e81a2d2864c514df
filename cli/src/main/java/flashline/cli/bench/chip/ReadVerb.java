package flashline.cli.bench.chip;

import flashline.agent.driver.Chip;
import flashline.cli.terminal.Progress;
import flashline.core.image.Sha256;
import flashline.core.recipe.CycleSettings;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code flashline chip read}. */
@Command(
    name = "read",
    description = "Save the whole chip as a raw binary file. Two reads must agree.",
    footer = {"%nExample:", "  flashline chip read backup.bin --socket serprog:dev=/dev/ttyACM0"})
public final class ReadVerb extends ChipVerb {
  record Saved(String part, String file, int sizeInBytes, String sha256, boolean simulated) {}

  @Parameters(paramLabel = "FILE", description = "Replaced only once the whole chip is read.")
  private Path file;

  @Override
  Answer run(Bench bench, Progress progress) {
    OutputFile target = new OutputFile(file);
    CycleSettings settings = bench.settings();
    byte[] bytes = Chip.use(bench.socket(), settings, chip -> read(chip, progress));
    target.write(bytes);
    boolean simulated = bench.socket().capabilities().simulated();
    Saved saved =
        new Saved(
            settings.part().name(), file.toString(), bytes.length, Sha256.of(bytes), simulated);
    return Answer.done(
        saved,
        "Saved the %d bytes of the %s%s to %s as raw binary.\nsha256 %s"
            .formatted(
                bytes.length, simulated ? "simulated " : "", saved.part(), file, saved.sha256()));
  }

  private static byte[] read(Chip chip, Progress progress) {
    byte[] bytes =
        chip.read(chip.part().blocks(), (done, total) -> progress.update("read", done, total));
    chip.confirmContact();
    return bytes;
  }
}
