package flashline.harness;

import java.util.Map;
import java.util.Objects;

/** The board's signals, each a bit or a run of bits in a long. */
final class Signal {
  static final int DATA_SHIFT = 24;

  static final long ADDRESS = (1L << DATA_SHIFT) - 1;
  static final long DATA = 0xFFFFL << DATA_SHIFT;
  static final long WRITE_ENABLE = 1L << 40;
  static final long OUTPUT_ENABLE = 1L << 41;
  static final long CHIP_ENABLE = 1L << 42;
  static final long RESET = 1L << 43;
  static final long POWER = 1L << 44;
  static final long DATA_OUTWARD = 1L << 45;
  static final long HIGH_VOLTAGE_SUPPLY = 1L << 46;
  static final long HIGH_VOLTAGE_TO_RESET = 1L << 47;
  static final long X16_STRAP = 1L << 48;
  static final long START = 1L << 49;
  static final long BUSY = 1L << 50;
  static final long PASS = 1L << 51;
  static final long REJECT = 1L << 52;

  /** All that reaches the chip's pins. */
  static final long BUS = ADDRESS | DATA | WRITE_ENABLE | OUTPUT_ENABLE | CHIP_ENABLE | RESET;

  static final long ALL = (REJECT << 1) - 1;

  private static final Map<String, Long> BY_NAME =
      Map.ofEntries(
          Map.entry("WE#", WRITE_ENABLE),
          Map.entry("OE#", OUTPUT_ENABLE),
          Map.entry("CE#", CHIP_ENABLE),
          Map.entry("RESET#", RESET),
          Map.entry("POWER", POWER),
          Map.entry("DATA_OUT", DATA_OUTWARD),
          Map.entry("HV_SUPPLY", HIGH_VOLTAGE_SUPPLY),
          Map.entry("HV_RESET", HIGH_VOLTAGE_TO_RESET),
          Map.entry("X16#", X16_STRAP),
          Map.entry("START#", START),
          Map.entry("BUSY", BUSY),
          Map.entry("PASS", PASS),
          Map.entry("REJECT", REJECT));

  private Signal() {}

  /** By its name in docs/hardware.md. */
  static long named(String name) {
    if (name.matches("ADDR\\d+")) {
      return 1L << Integer.parseInt(name.substring("ADDR".length()));
    }
    if (name.matches("DQ\\d+")) {
      return 1L << (DATA_SHIFT + Integer.parseInt(name.substring("DQ".length())));
    }
    return Objects.requireNonNull(BY_NAME.get(name), "There is no signal " + name);
  }
}
