package flashline.core.image;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.zip.CRC32;

/** The three checksums of a run of bytes, spelled as {@link ImageInfo} shows them. */
record Checksums(String sha256, String crc32, String byteSum) {
  private static final int CHUNK_BYTES = 65_536;

  /** Bytes that are fetched a piece at a time. */
  interface Source {
    byte[] slice(int byteOffset, int length);
  }

  static Checksums of(int sizeInBytes, Source source) {
    MessageDigest sha256 = Sha256.newDigest();
    CRC32 crc32 = new CRC32();
    int byteSum = 0;
    for (int offset = 0; offset < sizeInBytes; offset += CHUNK_BYTES) {
      byte[] chunk = source.slice(offset, Math.min(CHUNK_BYTES, sizeInBytes - offset));
      sha256.update(chunk);
      crc32.update(chunk);
      for (byte value : chunk) {
        byteSum += Byte.toUnsignedInt(value);
      }
    }
    return new Checksums(
        HexFormat.of().formatHex(sha256.digest()),
        "0x%08X".formatted(crc32.getValue()),
        "0x%08X".formatted(byteSum));
  }
}
