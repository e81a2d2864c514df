package flashline.agent.serprog;

import java.nio.ByteBuffer;

/** CRC-16/MCRF4XX, which avr-libc computes in 17 cycles a byte. */
final class Crc16 {
  private int value = 0xFFFF;

  /** All up to the limit, whatever the position. */
  Crc16 add(ByteBuffer bytes) {
    for (int i = 0; i < bytes.limit(); i++) {
      int mixed = (value ^ bytes.get(i)) & 0xFF;
      mixed = (mixed ^ (mixed << 4)) & 0xFF;
      value = (value >>> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >>> 4);
    }
    return this;
  }

  char value() {
    return (char) value;
  }
}
