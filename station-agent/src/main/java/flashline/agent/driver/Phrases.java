package flashline.agent.driver;

import static java.util.stream.Collectors.joining;

import flashline.core.part.Block;
import java.math.BigDecimal;
import java.util.List;

/** Blocks and times as messages spell them. */
final class Phrases {
  private static final long MICROS_PER_MILLI = 1000;

  private Phrases() {}

  /** Such as {@code block 17} or {@code blocks 4, 5}. */
  static String blocks(List<Block> blocks) {
    String numbers = blocks.stream().map(block -> "" + block.number()).collect(joining(", "));
    return (blocks.size() == 1 ? "block " : "blocks ") + numbers;
  }

  static String time(long micros) {
    if (micros < MICROS_PER_MILLI) {
      return micros + " microseconds";
    }
    return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString() + " s";
  }
}
