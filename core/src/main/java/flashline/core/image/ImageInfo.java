package flashline.core.image;

import flashline.core.json.HexLong;
import flashline.core.part.Part;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What people compare an image by. Addresses are the file's own. The checksums cover the whole chip
 * if there is a part; otherwise the file's span with FF in the gaps, and are null over 64 MiB.
 *
 * @param end exclusive
 * @param crc32 the CRC of zip and Ethernet, as {@code 0x} and 8 hex digits
 * @param byteSum the sum of all bytes modulo 2^32, written in the same way
 * @param blocks the blocks for which the file gives any byte; null with no part
 */
public record ImageInfo(
    ImageFormat format,
    @HexLong long start,
    @HexLong long end,
    long dataBytes,
    @Nullable String sha256,
    @Nullable String crc32,
    @Nullable String byteSum,
    List<Segment> segments,
    @Nullable String part,
    @Nullable List<Integer> blocks) {

  private static final int MAX_SUMMED_SPAN = 64 * 1024 * 1024;

  public static ImageInfo of(Image image) {
    long span = image.end() - image.start();
    Checksums sums =
        span > MAX_SUMMED_SPAN
            ? null
            : Checksums.of((int) span, (at, length) -> image.slice(image.start() + at, length));
    return of(image, sums, null, null);
  }

  public static ImageInfo of(Image image, Placement placement, Part part) {
    return of(new PlacedImage(image, placement, part));
  }

  public static ImageInfo of(PlacedImage placed) {
    Checksums sums = Checksums.of(placed.contents().sizeInBytes(), placed.contents()::slice);
    return of(placed.image(), sums, placed.part().name(), placed.blocksTouched());
  }

  private static ImageInfo of(
      Image image,
      @Nullable Checksums sums,
      @Nullable String part,
      @Nullable List<Integer> blocks) {
    return new ImageInfo(
        image.format(),
        image.start(),
        image.end(),
        image.dataBytes(),
        sums == null ? null : sums.sha256(),
        sums == null ? null : sums.crc32(),
        sums == null ? null : sums.byteSum(),
        image.segments(),
        part,
        blocks);
  }
}
