package flashline.core.part;

import flashline.core.json.Word;

/** Where parts of this command set differ. */
public enum Feature implements Word {
  /** Unlock Bypass, with its two-cycle Program and its Reset. */
  UNLOCK_BYPASS,
  /** More blocks may join an erase within {@link Timing#eraseWindowMicros}, and DQ3 tells. */
  MULTI_BLOCK_ERASE,
  /** Erase Suspend and Erase Resume. */
  ERASE_SUSPEND,
  /** Unlock Bypass is accepted while an erase is suspended. */
  BYPASS_IN_ERASE_SUSPEND,
  /** DQ5 rises when a program or erase fails. */
  DQ5_ERROR,
  /** DQ2 toggles inside blocks that are being erased, or that failed to erase. */
  DQ2_TOGGLE,
  READY_BUSY_PIN,
  RESET_PIN,
  /** 12 V on the reset pin lifts all protection while it lasts. */
  TEMPORARY_UNPROTECT,
  /** Read/Reset aborts a block erase, and leaves its blocks invalid. */
  RESET_ABORTS_BLOCK_ERASE,
  /** Until a block erase begins, any command but Block Erase and Erase Suspend cancels it. */
  COMMAND_CANCELS_ERASE_WINDOW,
  /** Any command ends Auto Select. Otherwise only Read/Reset does. */
  COMMAND_LEAVES_AUTO_SELECT,
  /** An attempt to program a 0 to 1 may end with no error. */
  SILENT_ZERO_TO_ONE,
  /** At x16, the upper byte of the manufacturer code and of the protection status is undefined. */
  UNDEFINED_UPPER_BYTE
}
