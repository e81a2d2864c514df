package flashline.core.part;

import org.jspecify.annotations.Nullable;

/**
 * How a part's blocks are protected. Auto Select shows each block's state.
 *
 * @param blocksPerGroup block n is in group n / blocksPerGroup, and a group is protected as one
 * @param inSystem null if no method of changing protection is known
 */
public record Protection(int blocksPerGroup, @Nullable InSystemProtection inSystem) {
  public Protection {
    Fields.within("blocksPerGroup", blocksPerGroup, 1, BlockRegion.MAX_BLOCKS);
  }

  public int groupOf(int blockNumber) {
    return blockNumber / blocksPerGroup;
  }
}
