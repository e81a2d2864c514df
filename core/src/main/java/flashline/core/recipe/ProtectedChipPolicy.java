package flashline.core.recipe;

import flashline.core.json.Word;

/** What a cycle does with a chip that has a protected block which is not preserved. */
public enum ProtectedChipPolicy implements Word {
  /** Fails it before any change. */
  REJECT,
  /** Removes the protection for good. Needs 12 V. */
  UNPROTECT,
  /** Lifts the protection while writing and leaves it in place. Needs 12 V. */
  TEMPORARY_UNPROTECT
}
