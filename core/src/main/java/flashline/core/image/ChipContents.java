package flashline.core.image;

import java.util.Arrays;
import java.util.Objects;

/**
 * Every byte that one chip is to hold. Immutable. The chips of a job share one copy of the image
 * and differ only in a small patch, their serial.
 */
public final class ChipContents {
  private final byte[] image;
  private final int patchOffset;
  private final byte[] patch;

  private ChipContents(byte[] image, int patchOffset, byte[] patch) {
    this.image = image;
    this.patchOffset = patchOffset;
    this.patch = patch;
  }

  public static ChipContents of(byte[] wholeChip) {
    return new ChipContents(wholeChip.clone(), 0, new byte[0]);
  }

  /** These contents with some bytes replaced. */
  public ChipContents with(int byteOffset, byte[] bytes) {
    Objects.checkFromIndexSize(byteOffset, bytes.length, image.length);
    return new ChipContents(patch.length == 0 ? image : toByteArray(), byteOffset, bytes.clone());
  }

  public int sizeInBytes() {
    return image.length;
  }

  /** A copy of {@code length} bytes. */
  public byte[] slice(int byteOffset, int length) {
    Objects.checkFromIndexSize(byteOffset, length, image.length);
    byte[] slice = Arrays.copyOfRange(image, byteOffset, byteOffset + length);
    int start = Math.max(byteOffset, patchOffset);
    int end = Math.min(byteOffset + length, patchOffset + patch.length);
    if (start < end) {
      System.arraycopy(patch, start - patchOffset, slice, start - byteOffset, end - start);
    }
    return slice;
  }

  public byte[] toByteArray() {
    return slice(0, image.length);
  }

  public String sha256() {
    return Sha256.of(toByteArray());
  }
}
