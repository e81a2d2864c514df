package flashline.core.part;

import flashline.core.error.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A chip type with the AMD/JEDEC command set, as validated data. docs/part-files.md describes each
 * field.
 *
 * @param format the version of this record's layout, {@link #FORMAT}
 * @param regions the blocks, from address 0 upwards
 * @param modes one for each bus width that the part has
 * @param protection null if blocks cannot be protected
 * @param cfi null if the part does not answer the CFI query
 */
public record Part(
    int format,
    String name,
    String description,
    List<BlockRegion> regions,
    Set<Feature> features,
    List<BusMode> modes,
    Supply supply,
    Timing timing,
    @Nullable Protection protection,
    @Nullable Cfi cfi) {

  public static final int FORMAT = 1;
  static final int MAX_SIZE_IN_BYTES = 256 << 20;

  public Part {
    PartRules.checkHeading(format, name, description);
    regions = Fields.nonEmptyList("regions", regions);
    features = Fields.enumSet("features", features, Feature.class);
    modes = Fields.nonEmptyList("modes", modes);
    Fields.present("supply", supply);
    Fields.present("timing", timing);
    PartRules.checkGeometry(regions, modes, protection);
    PartRules.checkFeatures(features, timing, protection);
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  public boolean hasSecurityCode() {
    return cfi != null && cfi.securityCodeAddress() != null;
  }

  public int sizeInBytes() {
    int size = 0;
    for (BlockRegion region : regions) {
      size += region.count() * region.blockBytes();
    }
    return size;
  }

  /** Narrowest first. */
  public List<BusWidth> widths() {
    return modes.stream().map(BusMode::width).sorted().toList();
  }

  /** The widest. */
  public BusWidth defaultWidth() {
    return Collections.max(widths());
  }

  public BusMode mode(BusWidth width) {
    for (BusMode mode : modes) {
      if (mode.width() == width) {
        return mode;
      }
    }
    throw new BadInputException("%s has no %s mode.".formatted(name, width.word()));
  }

  public Signature signature(BusWidth width) {
    return new Signature(mode(width).manufacturerCode(), mode(width).deviceCode());
  }

  /** Whether codes read from a chip are this part's, leaving out bits that the part leaves open. */
  public boolean matches(Signature found, BusWidth width) {
    int defined = has(Feature.UNDEFINED_UPPER_BYTE) ? 0xFF : width.allOnes();
    return widths().contains(width)
        && (found.manufacturerCode() & defined) == mode(width).manufacturerCode()
        && found.deviceCode() == mode(width).deviceCode();
  }

  /** How many address lines select a cell. A-1 counts as one. */
  public int addressLines(BusWidth width) {
    return Integer.numberOfTrailingZeros(sizeInBytes() / width.bytesPerCell());
  }

  /** Every block, numbered from 0 at address 0. */
  public List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    int byteOffset = 0;
    for (BlockRegion region : regions) {
      for (int i = 0; i < region.count(); i++) {
        blocks.add(new Block(blocks.size(), byteOffset, region.blockBytes()));
        byteOffset += region.blockBytes();
      }
    }
    return List.copyOf(blocks);
  }

  public Block blockAt(int byteOffset) {
    int firstNumber = 0;
    int start = 0;
    for (BlockRegion region : regions) {
      int index = Math.floorDiv(byteOffset - start, region.blockBytes());
      if (index >= 0 && index < region.count()) {
        int blockStart = start + index * region.blockBytes();
        return new Block(firstNumber + index, blockStart, region.blockBytes());
      }
      firstNumber += region.count();
      start += region.count() * region.blockBytes();
    }
    throw new IndexOutOfBoundsException("%s has no byte %d".formatted(name, byteOffset));
  }

  @Override
  public String toString() {
    return name;
  }
}
