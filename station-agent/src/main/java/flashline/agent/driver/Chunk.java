package flashline.agent.driver;

import flashline.core.image.ChipContents;
import flashline.core.part.Block;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The unit of reading and writing: a short range of bytes within one block. */
record Chunk(int byteOffset, int length) {
  /** Over this length CRC-32 still finds every error of up to three bits. */
  static final int USUAL_BYTES = 8192;

  static final int MAX_BYTES = 65_536;

  static List<Chunk> of(Block block) {
    return of(List.of(block));
  }

  static List<Chunk> of(List<Block> blocks) {
    return of(blocks, USUAL_BYTES);
  }

  private static List<Chunk> of(List<Block> blocks, int chunkBytes) {
    List<Chunk> chunks = new ArrayList<>();
    for (Block block : blocks) {
      for (int offset = block.byteOffset(); offset < block.endByteOffset(); offset += chunkBytes) {
        chunks.add(new Chunk(offset, Math.min(chunkBytes, block.endByteOffset() - offset)));
      }
    }
    return chunks;
  }

  /** Acts on each chunk of the blocks in turn, and reports the bytes done. */
  static void walk(
      List<Block> blocks, int chunkBytes, ProgressMeter meter, Consumer<Chunk> action) {
    search(
        blocks,
        chunkBytes,
        meter,
        chunk -> {
          action.accept(chunk);
          return Optional.empty();
        });
  }

  /** Walks until a chunk gives a finding. */
  static <T> Optional<T> search(
      List<Block> blocks,
      int chunkBytes,
      ProgressMeter meter,
      Function<Chunk, Optional<T>> examine) {
    long total = blocks.stream().mapToLong(Block::sizeInBytes).sum();
    long done = 0;
    for (Chunk chunk : of(blocks, chunkBytes)) {
      ChipFailure.throwIfInterrupted();
      Optional<T> finding = examine.apply(chunk);
      if (finding.isPresent()) {
        return finding;
      }
      done += chunk.length();
      meter.update(done, total);
    }
    return Optional.empty();
  }

  byte[] in(ChipContents contents) {
    return contents.slice(byteOffset, length);
  }

  boolean contains(int offset) {
    return offset >= byteOffset && offset < byteOffset + length;
  }
}
