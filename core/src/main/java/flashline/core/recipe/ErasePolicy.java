package flashline.core.recipe;

import flashline.core.json.Word;

/** When a cycle erases. Preserved blocks are never erased. */
public enum ErasePolicy implements Word {
  /** Only blocks that are not blank. */
  IF_NEEDED,
  /** Every block, blank or not. */
  ALWAYS,
  /** A chip that is not blank fails. */
  NEVER
}
