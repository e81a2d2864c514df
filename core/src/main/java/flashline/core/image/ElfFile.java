package flashline.core.image;

import flashline.core.error.BadInputException;
import flashline.core.json.Hex;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The headers of an ELF file of either size and byte order. Every access is bounds-checked. */
final class ElfFile {
  private static final byte[] MAGIC = {0x7F, 'E', 'L', 'F'};
  private static final int IDENTIFICATION_BYTES = 16;
  private static final int MAX_PROGRAM_HEADERS = 1024;
  private static final int ET_REL = 1;
  private static final int PT_LOAD = 1;
  private static final int SHT_NULL = 0;
  private static final int SHT_RELA = 4;
  private static final int SHT_NOBITS = 8;
  private static final int SHT_REL = 9;
  private static final int SHF_ALLOC = 2;

  /** A section that takes up memory and has its bytes in the file. */
  record Section(long runAddress, long fileOffset, long sizeInBytes) {}

  /** A loadable program header. */
  record Load(
      long runAddress, long loadAddress, long fileOffset, long fileBytes, long memoryBytes) {
    boolean holds(Section section) {
      return section.fileOffset() >= fileOffset
          && section.fileOffset() - fileOffset + section.sizeInBytes() <= fileBytes
          && Long.compareUnsigned(section.runAddress() - runAddress, memoryBytes) < 0;
    }
  }

  private final ByteBuffer file;

  /** The size of an address or offset. Nearly every field's position follows from it. */
  private final int word;

  ElfFile(byte[] bytes) {
    file = ByteBuffer.wrap(bytes);
    if (!hasMagic(bytes)) {
      throw new BadInputException("the file does not start with an ELF header.");
    }
    checkInside("the ELF header", 0, IDENTIFICATION_BYTES);
    int size = bytes[4];
    int order = bytes[5];
    if (size < 1 || size > 2 || order < 1 || order > 2) {
      throw new BadInputException("the ELF header names no known word size and byte order.");
    }
    word = size == 1 ? Integer.BYTES : Long.BYTES;
    file.order(order == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    checkInside("the ELF header", 0, 40 + 3L * word);
  }

  static boolean hasMagic(byte[] bytes) {
    return Arrays.equals(Arrays.copyOf(bytes, MAGIC.length), MAGIC);
  }

  boolean hasSectionTable() {
    return wordAt(24 + 2 * word) != 0;
  }

  List<Section> sections() {
    int count = halfAt(36 + 3 * word);
    if (count == 0) {
      throw new BadInputException("the ELF file has more than 65279 sections, or is damaged.");
    }
    long tableOffset = wordAt(24 + 2 * word);
    int entryBytes = halfAt(34 + 3 * word);
    List<Section> sections = new ArrayList<>();
    for (int at : entries("the section table", tableOffset, count, entryBytes, 16 + 6 * word)) {
      int type = file.getInt(at + 4);
      // objcopy's own conversions are relocatable in name too, but leave nothing to fill in.
      if (halfAt(16) == ET_REL && (type == SHT_REL || type == SHT_RELA)) {
        throw new BadInputException("this ELF file is an object file. Link it first.");
      }
      boolean allocated = (wordAt(at + 8) & SHF_ALLOC) != 0;
      Section section =
          new Section(wordAt(at + 8 + word), wordAt(at + 8 + 2 * word), wordAt(at + 8 + 3 * word));
      if (allocated && type != SHT_NULL && type != SHT_NOBITS && section.sizeInBytes() != 0) {
        sections.add(section);
      }
    }
    return sections;
  }

  List<Load> loads() {
    int count = halfAt(32 + 3 * word);
    if (count > MAX_PROGRAM_HEADERS) {
      throw new BadInputException(
          "the ELF file has more than %d program headers.".formatted(MAX_PROGRAM_HEADERS));
    }
    long tableOffset = wordAt(24 + word);
    int entryBytes = halfAt(30 + 3 * word);
    return entries("the program headers", tableOffset, count, entryBytes, 8 + 6 * word).stream()
        .filter(at -> file.getInt(at) == PT_LOAD)
        .map(this::loadAt)
        .toList();
  }

  private Load loadAt(int at) {
    return new Load(
        wordAt(at + 2 * word),
        wordAt(at + 3 * word),
        wordAt(at + word),
        wordAt(at + 4 * word),
        wordAt(at + 5 * word));
  }

  /** The offset of each entry of a table. */
  private List<Integer> entries(String table, long offset, int count, int size, int expectedSize) {
    if (count == 0) {
      return List.of();
    }
    if (size != expectedSize) {
      throw new BadInputException(
          "the ELF file is damaged: entries of %s take %d bytes, not %d."
              .formatted(table, expectedSize, size));
    }
    checkInside(table, offset, (long) count * size);
    return IntStream.range(0, count).mapToObj(index -> (int) offset + index * size).toList();
  }

  void copyTo(SparseBytes data, long address, long fileOffset, long length) {
    checkInside("the data for " + Hex.format(address), fileOffset, length);
    data.put(address, file.array(), (int) fileOffset, (int) length);
  }

  private void checkInside(String what, long offset, long length) {
    if (offset < 0 || length < 0 || length > file.limit() - offset) {
      throw new BadInputException(
          "the ELF file is cut short or damaged: it ends at byte %d, without the whole of %s."
              .formatted(file.limit(), what));
    }
  }

  private int halfAt(int offset) {
    return Short.toUnsignedInt(file.getShort(offset));
  }

  private long wordAt(int offset) {
    return word == Long.BYTES ? file.getLong(offset) : Integer.toUnsignedLong(file.getInt(offset));
  }
}
