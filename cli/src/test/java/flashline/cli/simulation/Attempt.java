package flashline.cli.simulation;

import flashline.core.cycle.CycleStart;
import flashline.core.cycle.Outcome;
import flashline.core.cycle.Verdict;
import flashline.core.protocol.Grant;

/** What really happened in one cycle, as far as it came. */
final class Attempt {
  final Chip chip;
  final CycleStart start;
  final long loadedNanos;
  final boolean linked;

  /** Whether the chip was changed. */
  boolean written;

  String serial;
  Verdict verdict;

  /** Whether the socket showed the verdict, after which the chip may have been shipped. */
  boolean shown;

  Attempt(Chip chip, CycleStart start, long loadedNanos, boolean linked) {
    this.chip = chip;
    this.start = start;
    this.loadedNanos = loadedNanos;
    this.linked = linked;
  }

  boolean mayBeRetestedIn(Grant grant) {
    return verdict.outcome() != Outcome.PASS && chip.job() == grant.job();
  }

  @Override
  public String toString() {
    return "%s in %s socket %d".formatted(chip, start.station(), start.socket());
  }
}
