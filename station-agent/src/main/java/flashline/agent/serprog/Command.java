package flashline.agent.serprog;

import java.util.Locale;

/** What a frame of the extension can ask for. See docs/hardware.md. */
enum Command {
  DESCRIBE(0x21),
  POWER(0x22),
  LIGHT(0x23),
  BUTTON(0x24),
  STEPS(0x25),
  READ(0x26),
  PROGRAM(0x27),
  BLANK(0x28),
  CRC(0x29);

  private final int code;

  Command(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }

  @Override
  public String toString() {
    return "%02Xh (%s)".formatted(code, name().toLowerCase(Locale.ROOT));
  }
}
