package flashline.core.trace;

import flashline.core.cycle.Step;

/** How long one step took, over the latest passes that had it. */
public record StepTime(Step step, int cycles, long p50Micros, long p90Micros, long p99Micros) {
  /** How many passes are looked at. */
  public static final int SAMPLE = 1000;
}
