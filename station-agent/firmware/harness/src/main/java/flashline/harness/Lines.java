package flashline.harness;

/** What the microcontroller does to each {@link Signal}. One object, changed in place. */
final class Lines {
  private long outputs;

  /** On an input, a set bit is the pull-up. */
  private long ones;

  void set(long signals, long newOutputs, long newOnes) {
    outputs = (outputs & ~signals) | newOutputs;
    ones = (ones & ~signals) | newOnes;
  }

  boolean drivesAny(long signals) {
    return (outputs & signals) != 0;
  }

  boolean drivesAll(long signals) {
    return (outputs & signals) == signals;
  }

  boolean drivesHigh(long signals) {
    return (outputs & ones & signals) == signals;
  }

  boolean drivesLow(long signals) {
    return (outputs & ~ones & signals) == signals;
  }

  boolean pullsUp(long signals) {
    return (~outputs & ones & signals) == signals;
  }

  boolean floats(long signals) {
    return ((outputs | ones) & signals) == 0;
  }

  /** Those of the signals that are driven high or pulled up. */
  long high(long signals) {
    return ones & signals;
  }
}
