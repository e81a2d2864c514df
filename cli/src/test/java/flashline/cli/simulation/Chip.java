package flashline.cli.simulation;

import flashline.core.cycle.ChipIdentity;

/** One physical device. */
record Chip(int number, long job, ChipIdentity identity) {
  boolean hasNoCode() {
    return identity.securityCode() == null;
  }

  @Override
  public String toString() {
    return "chip " + number;
  }
}
