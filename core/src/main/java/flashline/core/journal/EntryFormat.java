package flashline.core.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.core.json.Json;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;

/** An entry as bytes: a CRC-32C, then the JSON that it covers. A power cut can tear an entry. */
record EntryFormat<T>(Class<T> type) {
  byte[] encode(T entry) {
    byte[] json = Json.text(entry).getBytes(UTF_8);
    return ByteBuffer.allocate(Integer.BYTES + json.length)
        .putInt(checksum(json, 0))
        .put(json)
        .array();
  }

  /** The entry, or nothing if the bytes are damaged. */
  Optional<T> decode(byte[] bytes) {
    if (!isWhole(bytes)) {
      return Optional.empty();
    }
    int jsonLength = bytes.length - Integer.BYTES;
    return Optional.of(Json.parse(new String(bytes, Integer.BYTES, jsonLength, UTF_8), type));
  }

  static boolean isWhole(byte[] bytes) {
    return bytes.length > Integer.BYTES
        && ByteBuffer.wrap(bytes).getInt() == checksum(bytes, Integer.BYTES);
  }

  private static int checksum(byte[] bytes, int from) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, from, bytes.length - from);
    return (int) checksum.getValue();
  }
}
