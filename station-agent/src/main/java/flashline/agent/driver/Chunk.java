package flashline.agent.driver;

import flashline.core.image.ChipContents;
import flashline.core.part.Block;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The unit of reading and writing: a short range of bytes within one block. */
record Chunk(int byteOffset, int length) {
  /** Over this length CRC-32 still finds every error of up to three bits. */
  static final int MAX_BYTES = 8192;

  static List<Chunk> of(Block block) {
    List<Chunk> chunks = new ArrayList<>();
    for (int offset = block.byteOffset(); offset < block.endByteOffset(); offset += MAX_BYTES) {
      chunks.add(new Chunk(offset, Math.min(MAX_BYTES, block.endByteOffset() - offset)));
    }
    return chunks;
  }

  static List<Chunk> of(List<Block> blocks) {
    return blocks.stream().flatMap(block -> of(block).stream()).toList();
  }

  /** Acts on each chunk of the blocks in turn, and reports the bytes done. */
  static void walk(List<Block> blocks, ProgressMeter meter, Consumer<Chunk> action) {
    long total = blocks.stream().mapToLong(Block::sizeInBytes).sum();
    long done = 0;
    for (Chunk chunk : of(blocks)) {
      ChipFailure.throwIfInterrupted();
      action.accept(chunk);
      done += chunk.length();
      meter.update(done, total);
    }
  }

  byte[] in(ChipContents contents) {
    return contents.slice(byteOffset, length);
  }

  boolean contains(int offset) {
    return offset >= byteOffset && offset < byteOffset + length;
  }
}
