package flashline.core.part;

/** A run of blocks of one size. */
public record BlockRegion(int count, int blockBytes) {
  static final int MAX_BLOCKS = 8192;
  private static final int SMALLEST_BLOCK_BYTES = 128;

  public BlockRegion {
    Fields.within("count", count, 1, MAX_BLOCKS);
    Fields.within("blockBytes", blockBytes, SMALLEST_BLOCK_BYTES, Part.MAX_SIZE_IN_BYTES);
    Fields.require(
        blockBytes % SMALLEST_BLOCK_BYTES == 0,
        "blockBytes",
        "must be a multiple of %d, not %d".formatted(SMALLEST_BLOCK_BYTES, blockBytes));
  }
}
