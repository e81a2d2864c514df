package flashline.core.serial;

import flashline.core.json.Word;

/** How a serial becomes bytes. */
public enum SerialEncoding implements Word {
  /** Its characters in ASCII, with no terminator. */
  TEXT,
  /** Its number, unsigned, the highest byte first. */
  BIG_ENDIAN,
  /** Its number, unsigned, the lowest byte first. */
  LITTLE_ENDIAN
}
