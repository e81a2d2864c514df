package flashline.core.cycle;

import flashline.core.json.Word;

/** How a cycle ended. Only passes and fails count in yield. */
public enum Outcome implements Word {
  /** The whole chip was read back and matched. */
  PASS,
  /** The chip is at fault. */
  FAIL,
  /** The equipment is at fault. */
  FAULT,
  /** The cycle was cut short. */
  ABORTED;

  /** Whether the outcome says something about the chip. */
  public boolean judgesChip() {
    return this == PASS || this == FAIL;
  }
}
