package flashline.core.part;

/** What one erase clears. AMD calls it a sector. */
public record Block(int number, int byteOffset, int sizeInBytes) {
  /** The offset of the first byte after this block. */
  public int endByteOffset() {
    return byteOffset + sizeInBytes;
  }
}
