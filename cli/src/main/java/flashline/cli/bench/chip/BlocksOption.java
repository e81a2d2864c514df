package flashline.cli.bench.chip;

import flashline.cli.options.BlockList;
import flashline.core.part.Block;
import flashline.core.part.Part;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the verbs that can be held to some of a chip's blocks. */
final class BlocksOption {
  @Option(names = "--blocks", paramLabel = "BLOCKS", description = "Such as 0,4-6. Default: all.")
  private @Nullable String text;

  List<Block> of(Part part) {
    if (text == null) {
      return part.blocks();
    }
    Set<Integer> numbers = BlockList.parse("--blocks", text, part);
    return part.blocks().stream().filter(block -> numbers.contains(block.number())).toList();
  }
}
