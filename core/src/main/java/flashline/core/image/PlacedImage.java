package flashline.core.image;

import flashline.core.error.BadInputException;
import flashline.core.json.Hex;
import flashline.core.part.Block;
import flashline.core.part.Part;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** An image in a chip: the chip's bytes, and which of them came from the file. Immutable. */
public final class PlacedImage {
  private static final int CHUNK_BYTES = 65_536;

  private final Image image;
  private final Placement placement;
  private final Part part;
  private final BitSet fromFile = new BitSet();
  private final ChipContents contents;

  /** Places the image, or says why it does not fit and what would make it. */
  public PlacedImage(Image image, Placement placement, Part part) {
    this.image = image;
    this.placement = placement;
    this.part = part;
    checkFit();
    byte[] chip = new byte[part.sizeInBytes()];
    Arrays.fill(chip, (byte) placement.fill());
    image.segments().forEach(segment -> copy(segment, chip));
    if (fromFile.isEmpty()) {
      throw new BadInputException(image.fileName() + " has no data in the chosen half.");
    }
    this.contents = ChipContents.of(chip);
  }

  public Image image() {
    return image;
  }

  public Part part() {
    return part;
  }

  public ChipContents contents() {
    return contents;
  }

  /** The numbers of the blocks for which the file gives any byte. */
  List<Integer> blocksTouched() {
    return part.blocks().stream().filter(this::touches).map(Block::number).toList();
  }

  private boolean touches(Block block) {
    return !fromFile.get(block.byteOffset(), block.endByteOffset()).isEmpty();
  }

  /**
   * The first address in a range of the chip where the file gives something other than FF. A raw
   * binary can leave a place free only by filling it with FF, so FF is not data.
   */
  public OptionalInt firstDataIn(int byteOffset, int length) {
    byte[] bytes = contents.slice(byteOffset, length);
    return IntStream.range(byteOffset, byteOffset + length)
        .filter(at -> fromFile.get(at) && bytes[at - byteOffset] != SparseBytes.ERASED)
        .findFirst();
  }

  private void copy(Segment segment, byte[] chip) {
    for (long start = segment.start(); start < segment.end(); start += CHUNK_BYTES) {
      byte[] chunk = image.slice(start, (int) Math.min(CHUNK_BYTES, segment.end() - start));
      int distance = (int) (start - placement.base());
      for (int index = 0; index < chunk.length; index++) {
        if (isKept(distance + index)) {
          int byteOffset = chipOffsetOf(distance + index);
          chip[byteOffset] = chunk[index];
          fromFile.set(byteOffset);
        }
      }
    }
  }

  private boolean isKept(int distanceFromBase) {
    return placement.half() == null
        || (placement.half() == Placement.Half.EVEN) == (distanceFromBase % 2 == 0);
  }

  private int chipOffsetOf(int distanceFromBase) {
    if (placement.half() != null) {
      return placement.offset() + distanceFromBase / 2;
    }
    return placement.offset() + (placement.swapBytes() ? distanceFromBase ^ 1 : distanceFromBase);
  }

  /** How many of the file's addresses, counted from the base, the chip has room for. */
  private long room() {
    long bytes = (long) part.sizeInBytes() - placement.offset();
    if (placement.half() != null) {
      return 2 * bytes;
    }
    return placement.swapBytes() ? bytes - bytes % 2 : bytes;
  }

  private boolean fitsAt(long base) {
    return image.start() >= base && image.end() - base <= room();
  }

  private void checkFit() {
    if (room() <= 0) {
      throw new BadInputException(
          "The offset %s is outside the %s, which holds %d bytes."
              .formatted(Hex.format(placement.offset()), part.name(), part.sizeInBytes()));
    }
    if (!fitsAt(placement.base())) {
      throw new BadInputException(
          "%s does not fit the %s: its data is at %s, and the chip takes %s. %s"
              .formatted(
                  image.fileName(),
                  part.name(),
                  new Segment(image.start(), image.end()),
                  new Segment(placement.base(), placement.base() + room()),
                  remedy()));
    }
  }

  private String remedy() {
    // A chip is normally mapped at a multiple of its size, with the firmware anywhere inside.
    long aligned = image.start() - image.start() % Long.highestOneBit(2 * room() - 1);
    long base = fitsAt(aligned) ? aligned : image.start();
    if (fitsAt(base)) {
      return "If the chip is mapped at 0x%08X, give --base 0x%08X (base in a recipe)."
          .formatted(base, base);
    }
    if (image.dataBytes() > room()) {
      return "It is too large: %d bytes of data, and room for %d."
          .formatted(image.dataBytes(), room());
    }
    Segment farthest = image.segments().get(image.segments().size() - 1);
    return "No base helps: the segment at %s is too far from the first.".formatted(farthest);
  }
}
