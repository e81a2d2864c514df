package flashline.core.cycle;

import flashline.core.json.Word;

/** The steps of a cycle, in their order. */
public enum Step implements Word {
  IDENTIFY,
  CHECK_PROTECTION,
  CHECK_BLANK,
  ERASE,
  PROGRAM,
  VERIFY,
  PROTECT
}
