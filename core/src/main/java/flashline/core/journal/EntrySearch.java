package flashline.core.journal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Finds whole entries in a journal's file without trusting what lies between them. An entry is its
 * length, its checksum and a JSON object, so every brace is tried as the start of one.
 */
final class EntrySearch implements AutoCloseable {
  private static final int MAX_ENTRY_BYTES = 16 << 20;

  /** An entry's checksum, and the brace that opens its JSON. */
  private static final int PREFIX_BYTES = Integer.BYTES + 1;

  /** Chronicle's header, and the entry's length. */
  private static final int FRAME_BYTES = 2 * Integer.BYTES;

  private final InputStream in;
  private long offset;
  private long lastEightBytes;

  EntrySearch(Path file, long start) throws IOException {
    in = streamOf(file, start);
    offset = start;
  }

  static InputStream streamOf(Path file, long start) throws IOException {
    return new BufferedInputStream(
        Channels.newInputStream(Files.newByteChannel(file).position(start)));
  }

  Optional<byte[]> next() throws IOException {
    for (int next = in.read(); next >= 0; next = in.read()) {
      offset++;
      Optional<byte[]> entry = next == '{' ? entryAtBrace() : Optional.empty();
      lastEightBytes = lastEightBytes << Byte.SIZE | next;
      if (entry.isPresent()) {
        return entry;
      }
    }
    return Optional.empty();
  }

  /** Where in the file Chronicle's document begins, around the entry that was found last. */
  long documentOffset() {
    return offset - PREFIX_BYTES - FRAME_BYTES;
  }

  private Optional<byte[]> entryAtBrace() throws IOException {
    int length = Integer.reverseBytes((int) (lastEightBytes >>> Integer.SIZE));
    if (length <= PREFIX_BYTES || length > MAX_ENTRY_BYTES) {
      return Optional.empty();
    }
    byte[] entry = ByteBuffer.allocate(length).putInt((int) lastEightBytes).put((byte) '{').array();
    in.mark(length);
    in.readNBytes(entry, PREFIX_BYTES, length - PREFIX_BYTES);
    in.reset();
    return Optional.of(entry).filter(EntryFormat::isWhole);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
