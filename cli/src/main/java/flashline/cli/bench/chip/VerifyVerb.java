package flashline.cli.bench.chip;

import flashline.agent.driver.Chip;
import flashline.cli.bench.ImageOptions;
import flashline.cli.terminal.Progress;
import flashline.core.cycle.Failure;
import flashline.core.cycle.Outcome;
import flashline.core.image.ChipContents;
import flashline.core.part.Block;
import flashline.core.part.Part;
import flashline.core.recipe.CycleSettings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code flashline chip verify}. */
@Command(
    name = "verify",
    description = "Check that the chip holds the image, with FF everywhere else. Changes nothing.",
    footer = {
      "%nExample:",
      "  flashline chip verify firmware.hex --socket serprog:dev=/dev/ttyACM0"
    })
public final class VerifyVerb extends ChipVerb {
  record Verified(
      Outcome outcome,
      @Nullable Failure failure,
      String part,
      String imageSha256,
      boolean simulated) {}

  @Parameters(paramLabel = "FILE", description = "The firmware file.")
  private Path file;

  @Mixin private ImageOptions image;

  @Option(names = "--blocks", paramLabel = "BLOCKS", description = "Such as 0,4-6. Default: all.")
  private @Nullable String blocks;

  @Override
  Answer run(Bench bench, Progress progress) {
    CycleSettings settings = bench.settings();
    Part part = settings.part();
    List<Block> compared = BlockList.orAll(blocks, part);
    ChipContents contents = image.load(file, part, output);
    Chip.use(
        bench.socket(),
        settings,
        chip -> {
          chip.verify(contents, compared, (done, total) -> progress.update("verify", done, total));
          chip.confirmContact();
          return chip.identity();
        });
    boolean simulated = bench.socket().capabilities().simulated();
    return Answer.done(
        new Verified(Outcome.PASS, null, part.name(), contents.sha256(), simulated),
        "pass: the %s%s matches %s.".formatted(simulated ? "simulated " : "", part, file));
  }
}
