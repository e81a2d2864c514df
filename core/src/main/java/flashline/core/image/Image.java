package flashline.core.image;

import flashline.core.error.BadInputException;
import java.util.Collection;
import java.util.List;

/** Firmware bytes at the addresses that their file gives them. Immutable, sparse, never empty. */
public final class Image {
  private final String fileName;
  private final ImageFormat format;
  private final SparseBytes bytes;
  private final List<Segment> segments;
  private final List<String> warnings;

  Image(String fileName, ImageFormat format, SparseBytes bytes, Collection<String> warnings) {
    this.fileName = fileName;
    this.format = format;
    this.bytes = bytes;
    this.segments = bytes.segments();
    this.warnings = warnings.stream().map(warning -> fileName + ": " + warning).toList();
    if (segments.isEmpty()) {
      throw new BadInputException("the file is %s, but has no data.".formatted(format.title()));
    }
  }

  String fileName() {
    return fileName;
  }

  public ImageFormat format() {
    return format;
  }

  /** What was odd about the file, as sentences for the person who chose it. */
  public List<String> warnings() {
    return warnings;
  }

  /** The runs of data, in order of address. */
  public List<Segment> segments() {
    return segments;
  }

  public long start() {
    return segments.get(0).start();
  }

  /** The address after the last byte. */
  public long end() {
    return segments.get(segments.size() - 1).end();
  }

  public long dataBytes() {
    return segments.stream().mapToLong(Segment::sizeInBytes).sum();
  }

  /** A copy of a range, with FF where the file has no data. */
  byte[] slice(long address, int length) {
    return bytes.slice(address, length);
  }
}
