package flashline.core.image;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import flashline.core.error.BadInputException;
import flashline.core.json.Hex;
import flashline.core.json.HexLong;
import flashline.core.json.HexNumber;
import flashline.core.json.Word;
import flashline.core.part.Part;
import org.jspecify.annotations.Nullable;

/**
 * Where an image's bytes go in a chip. The base is taken off each address; then byte pairs are
 * swapped, or one half is kept; then the offset is added.
 *
 * @param base the file's address that goes to {@code offset} in the chip
 * @param fill the byte for everywhere that the image has no data
 * @param half for one of a pair of 8-bit chips on a 16-bit bus, or null for every byte
 */
public record Placement(
    @HexLong long base,
    @HexNumber int offset,
    @HexNumber int fill,
    boolean swapBytes,
    @Nullable Half half) {

  private static final int ERASED = 0xFF;

  /** The file's addresses are the chip's, and the rest stays erased. */
  public static final Placement DEFAULT = new Placement(0, 0, ERASED, false, null);

  /** The bytes at even or at odd distances from the base. */
  public enum Half implements Word {
    EVEN,
    ODD
  }

  public Placement {
    if (base < 0 || offset < 0) {
      throw new BadInputException("The base and the offset cannot be negative.");
    }
    if (fill < 0 || fill > ERASED) {
      throw new BadInputException(
          "The fill is one byte, 0x00 to 0xFF, not " + Hex.format(fill) + ".");
    }
    if (swapBytes && half != null) {
      throw new BadInputException(
          "Swapping bytes only exchanges the halves. Choose the other half, and do not swap.");
    }
  }

  /** A placement with the default for whatever is null. */
  @JsonCreator
  public static Placement withDefaults(
      @JsonProperty("base") @HexLong @Nullable Long base,
      @JsonProperty("offset") @HexNumber @Nullable Integer offset,
      @JsonProperty("fill") @HexNumber @Nullable Integer fill,
      @JsonProperty("swapBytes") boolean swapBytes,
      @JsonProperty("half") @Nullable Half half) {
    return new Placement(
        requireNonNullElse(base, 0L),
        requireNonNullElse(offset, 0),
        requireNonNullElse(fill, ERASED),
        swapBytes,
        half);
  }

  /** The whole chip as it will be programmed. An image that does not fit is refused. */
  public ChipContents place(Image image, Part part) {
    return new PlacedImage(image, this, part).contents();
  }
}
