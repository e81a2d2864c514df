package flashline.core.part;

import flashline.core.json.HexNumber;

/**
 * How a part is driven at one bus width. Addresses count cells, as on the address lines.
 *
 * @param firstUnlockAddress takes AAh, and the command after the unlock
 * @param secondUnlockAddress takes 55h
 * @param queryStride the cells from one Auto Select or CFI value to the next: 2 where an x8/x16
 *     part runs at x8, because A-1 is then the lowest line, and otherwise 1
 * @param program the time for one cell
 */
public record BusMode(
    BusWidth width,
    @HexNumber int manufacturerCode,
    @HexNumber int deviceCode,
    @HexNumber int firstUnlockAddress,
    @HexNumber int secondUnlockAddress,
    int queryStride,
    TimeLimit program) {

  public BusMode {
    Fields.present("width", width);
    Fields.within("manufacturerCode", manufacturerCode, 1, width.allOnes() - 1);
    Fields.within("deviceCode", deviceCode, 0, width.allOnes());
    Fields.within("firstUnlockAddress", firstUnlockAddress, 1, 0xFFFF);
    Fields.within("secondUnlockAddress", secondUnlockAddress, 1, firstUnlockAddress - 1);
    Fields.within("queryStride", queryStride, 1, width == BusWidth.X8 ? 2 : 1);
    Fields.present("program", program);
  }
}
