package flashline.agent.sim.chip;

import flashline.core.part.BusWidth;

/** Each part at each width, with the figures of its datasheet. */
enum Sheet {
  M29F200BT_X8("M29F200BT", BusWidth.X8, 0x20, 0xD3, 8, 150, 600, 4000, 2500),
  M29F200BT_X16("M29F200BT", BusWidth.X16, 0x20, 0xD3, 8, 150, 600, 4000, 2500),
  M29F200BB_X8("M29F200BB", BusWidth.X8, 0x20, 0xD4, 8, 150, 600, 4000, 2500),
  M29F200BB_X16("M29F200BB", BusWidth.X16, 0x20, 0xD4, 8, 150, 600, 4000, 2500),
  M29W102BT("M29W102BT", BusWidth.X16, 0x20, 0x99, 10, 200, 800, 6000, 1500),
  M29W102BB("M29W102BB", BusWidth.X16, 0x20, 0x98, 10, 200, 800, 6000, 1500),
  M29F016D("M29F016D", BusWidth.X8, 0x20, 0xAD, 10, 200, 800, 6000, 25_000),
  AM29F200AT_X8("Am29F200AT", BusWidth.X8, 0x01, 0x51, 7, 300, 1000, 8000, 7000),
  AM29F200AT_X16("Am29F200AT", BusWidth.X16, 0x01, 0x2251, 14, 600, 1000, 8000, 7000),
  AM29F200AB_X8("Am29F200AB", BusWidth.X8, 0x01, 0x57, 7, 300, 1000, 8000, 7000),
  AM29F200AB_X16("Am29F200AB", BusWidth.X16, 0x01, 0x2257, 14, 600, 1000, 8000, 7000);

  final String part;
  final BusWidth width;
  final int manufacturerCode;
  final int deviceCode;
  final long programMicros;
  final long maxProgramMicros;
  final long blockEraseMicros;
  final long maxBlockEraseMicros;
  final long chipEraseMicros;

  Sheet(
      String part,
      BusWidth width,
      int manufacturerCode,
      int deviceCode,
      long programMicros,
      long maxProgramMicros,
      long blockEraseMillis,
      long maxBlockEraseMillis,
      long chipEraseMillis) {
    this.part = part;
    this.width = width;
    this.manufacturerCode = manufacturerCode;
    this.deviceCode = deviceCode;
    this.programMicros = programMicros;
    this.maxProgramMicros = maxProgramMicros;
    blockEraseMicros = 1000 * blockEraseMillis;
    maxBlockEraseMicros = 1000 * maxBlockEraseMillis;
    chipEraseMicros = 1000 * chipEraseMillis;
  }

  boolean isFamily(String prefix) {
    return part.startsWith(prefix);
  }

  boolean isAmd() {
    return isFamily("Am");
  }

  /** The M29F200B and M29W102B, whose command interfaces are alike. */
  boolean isStBootBlock() {
    return !isAmd() && this != M29F016D;
  }

  boolean isByteMode() {
    return width == BusWidth.X8 && this != M29F016D;
  }

  int suspendMicros() {
    return isAmd() ? 20 : 15;
  }
}
