package flashline.core.part;

import flashline.core.json.Word;

/** How many data lines a chip is driven with. A cell is what one bus cycle reads or writes. */
public enum BusWidth implements Word {
  X8(1),
  X16(2);

  private final int bytesPerCell;

  BusWidth(int bytesPerCell) {
    this.bytesPerCell = bytesPerCell;
  }

  public int bytesPerCell() {
    return bytesPerCell;
  }

  /** The value of an erased cell, which is also the mask of the data lines. */
  public int allOnes() {
    return (1 << (Byte.SIZE * bytesPerCell)) - 1;
  }
}
