package flashline.agent.sim.chip;

import static java.util.Objects.requireNonNull;

import flashline.core.part.BusMode;
import flashline.core.part.Cfi;
import flashline.core.part.Feature;
import java.nio.ByteBuffer;

/** What a chip shows in Auto Select and in the CFI query. */
final class Identification {
  private static final int UNDEFINED_UPPER_BYTE = 0x5A00;

  private final Die die;
  private final BusMode mode;

  Identification(Die die, BusMode mode) {
    this.die = die;
    this.mode = mode;
  }

  /** Only A0 and A1 choose the value. */
  int readAutoSelect(int cellAddress) {
    int upperByte = die.part().has(Feature.UNDEFINED_UPPER_BYTE) ? UNDEFINED_UPPER_BYTE : 0;
    int byteOffset = cellAddress * mode.width().bytesPerCell();
    return switch ((cellAddress / mode.queryStride()) & 0b11) {
      case 0 -> upperByte | mode.manufacturerCode();
      case 1 -> mode.deviceCode();
      case 2 -> upperByte | (die.protection().isProtected(byteOffset) ? 1 : 0);
      default -> 0;
    };
  }

  int readCfi(int cellAddress) {
    Cfi cfi = requireNonNull(die.part().cfi());
    int address = (cellAddress / mode.queryStride()) & 0xFF;
    if (cfi.securityCodeAddress() != null && die.securityCode() != null) {
      int index = address - cfi.securityCodeAddress();
      if (index >= 0 && index < Long.BYTES) {
        return ByteBuffer.allocate(Long.BYTES).putLong(die.securityCode().bits()).get(index) & 0xFF;
      }
    }
    byte[] table = cfi.bytes();
    int index = address - Cfi.FIRST_ADDRESS;
    return index >= 0 && index < table.length ? table[index] & 0xFF : 0;
  }
}
