package flashline.agent.serprog;

/** CRC-16/MCRF4XX, which avr-libc computes in 17 cycles a byte. */
final class Crc16 {
  private int value = 0xFFFF;

  Crc16 add(byte[] bytes, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      int mixed = (value ^ bytes[i]) & 0xFF;
      mixed = (mixed ^ (mixed << 4)) & 0xFF;
      value = (value >>> 8) ^ (mixed << 8) ^ (mixed << 3) ^ (mixed >>> 4);
    }
    return this;
  }

  Crc16 add(byte[] bytes) {
    return add(bytes, 0, bytes.length);
  }

  char value() {
    return (char) value;
  }
}
