package flashline.cli.bench.chip;

import flashline.agent.driver.Chip;
import flashline.cli.bench.BlockList;
import flashline.cli.terminal.Progress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code flashline chip protect}. */
@Command(
    name = "protect",
    description = "Protect blocks, each with the rest of its group. The socket needs 12 V.",
    footer = {"%nExample:", "  flashline chip protect --socket sim:M29F016D --blocks 0-3"})
public final class ProtectVerb extends ProtectionVerb {
  @Option(names = "--blocks", paramLabel = "BLOCKS", description = "Such as 0,4-6. Default: all.")
  private @Nullable String blocks;

  @Override
  void change(Chip chip, Progress progress) {
    chip.protect(BlockList.orAll(blocks, chip.part()));
  }
}
