package flashline.core.image;

import flashline.core.error.BadInputException;
import flashline.core.json.Hex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Bytes at addresses up to 2^62, kept in pages so that gaps cost nothing. */
final class SparseBytes {
  static final byte ERASED = (byte) 0xFF;

  private static final int PAGE_BYTES = 4096;
  private static final int MAX_PAGES = ImageReader.MAX_FILE_BYTES / PAGE_BYTES;
  private static final int MAX_SEGMENTS = 65_536;
  private static final long MAX_ADDRESS = 1L << 62;

  private final NavigableMap<Long, Page> pagesByAddress = new TreeMap<>();

  /** Adds data. An address may be given again, but only with the same byte. */
  void put(long address, byte[] source, int sourceOffset, int length) {
    if (address < 0 || address > MAX_ADDRESS - length) {
      throw new BadInputException("the address %s is too high.".formatted(Hex.format(address)));
    }
    int done = 0;
    while (done < length) {
      int index = (int) ((address + done) % PAGE_BYTES);
      int count = Math.min(length - done, PAGE_BYTES - index);
      pageAt(address + done - index).put(index, source, sourceOffset + done, count);
      done += count;
    }
  }

  private Page pageAt(long address) {
    Page page = pagesByAddress.computeIfAbsent(address, Page::new);
    if (pagesByAddress.size() > MAX_PAGES) {
      throw new BadInputException(
          "the data is spread over more than %d pages of 4 KiB.".formatted(MAX_PAGES));
    }
    return page;
  }

  /** A copy of a range, with FF in the gaps. */
  byte[] slice(long address, int length) {
    byte[] slice = new byte[length];
    Arrays.fill(slice, ERASED);
    for (Page page : pagesByAddress.subMap(address - PAGE_BYTES + 1, address + length).values()) {
      long start = Math.max(address, page.address);
      int count = (int) (Math.min(address + length, page.address + PAGE_BYTES) - start);
      System.arraycopy(
          page.bytes, (int) (start - page.address), slice, (int) (start - address), count);
    }
    return slice;
  }

  /** The runs of data, in order of address. */
  List<Segment> segments() {
    List<Segment> segments = new ArrayList<>();
    for (Page page : pagesByAddress.values()) {
      int start = page.given.nextSetBit(0);
      while (start >= 0) {
        int end = page.given.nextClearBit(start);
        append(segments, new Segment(page.address + start, page.address + end));
        start = page.given.nextSetBit(end);
      }
    }
    return List.copyOf(segments);
  }

  private static void append(List<Segment> segments, Segment next) {
    int last = segments.size() - 1;
    if (last >= 0 && segments.get(last).end() == next.start()) {
      segments.set(last, new Segment(segments.get(last).start(), next.end()));
    } else if (segments.size() < MAX_SEGMENTS) {
      segments.add(next);
    } else {
      throw new BadInputException("the data is in more than %d segments.".formatted(MAX_SEGMENTS));
    }
  }

  private static final class Page {
    private final long address;
    private final byte[] bytes = new byte[PAGE_BYTES];
    private final BitSet given = new BitSet(PAGE_BYTES);

    Page(long address) {
      this.address = address;
      Arrays.fill(bytes, ERASED);
    }

    void put(int index, byte[] source, int sourceOffset, int count) {
      for (int step = 0; step < count; step++) {
        byte earlier = bytes[index + step];
        byte later = source[sourceOffset + step];
        if (given.get(index + step) && earlier != later) {
          throw new BadInputException(
              "conflicting overlap at %s: the byte was %02X earlier in the file and is %02X here."
                  .formatted(Hex.format(address + index + step), earlier, later));
        }
      }
      System.arraycopy(source, sourceOffset, bytes, index, count);
      given.set(index, index + count);
    }
  }
}
