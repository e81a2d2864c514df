package flashline.agent.serprog;

import java.util.function.IntConsumer;

/** Turns the bus's delays into those of a programmer. */
final class Delays {
  private static final long NANOS_PER_MICRO = 1000;

  /** Longer delays are split, so that none overflows a small programmer's timer. */
  private static final long LONGEST_MICROS = 1_000_000;

  private Delays() {}

  /** Gives whole microseconds that add up to at least this time. */
  static void split(long nanos, IntConsumer micros) {
    long left = (nanos + NANOS_PER_MICRO - 1) / NANOS_PER_MICRO;
    for (; left > 0; left -= LONGEST_MICROS) {
      micros.accept((int) Math.min(left, LONGEST_MICROS));
    }
  }
}
