package flashline.agent.sim.chip;

import static org.assertj.core.api.Assertions.assertThat;

import flashline.agent.bus.ResetLevel;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * A powered chip and the bus cycles of its datasheet. The addresses, codes and times here are typed
 * from the datasheets and not taken from the part files, so the tests check those files too.
 */
final class Bench {
  static final int DQ7 = 0x80;
  static final int DQ6 = 0x40;
  static final int DQ5 = 0x20;
  static final int DQ3 = 0x08;
  static final int DQ2 = 0x04;

  /** Byte offsets in three different blocks, and protection groups where there are several. */
  static final int FIRST = 0x00010;

  static final int SECOND = 0x10010;
  static final int LAST = -0x10;

  /** What every byte holds at first. */
  static final int OLD = 0xF3;

  private static final int CYCLE_NANOS = 40;

  final Sheet sheet;
  final SimulatedChip chip;
  private long now;

  Bench(Sheet sheet) {
    this(sheet, chip -> chip);
  }

  Bench(Sheet sheet, UnaryOperator<ChipBuilder> history) {
    this.sheet = sheet;
    Part part = PartCatalog.builtIn().get(sheet.part);
    byte[] old = new byte[part.sizeInBytes()];
    Arrays.fill(old, (byte) OLD);
    chip = history.apply(SimulatedChip.of(part).contents(old)).build();
    supply(sheet.isFamily("M29W") ? 3300 : 5000);
    waitMicros(50);
  }

  /** A byte repeated across the bus. */
  int cell(int value) {
    return (value * 0x0101) & sheet.width.allOnes();
  }

  int address(int byteOffset) {
    return Math.floorMod(byteOffset, chip.part().sizeInBytes()) / sheet.width.bytesPerCell();
  }

  void waitMicros(long micros) {
    now += micros * 1000;
  }

  void waitNanos(long nanos) {
    now += nanos;
  }

  void supply(int millivolts) {
    chip.supply(now, millivolts, sheet.width);
  }

  void driveReset(ResetLevel level) {
    chip.driveReset(now, level);
  }

  boolean signalsBusy() {
    return chip.signalsBusy(now);
  }

  void write(int address, int value) {
    now += CYCLE_NANOS;
    chip.write(now, address, value);
  }

  int read(int address) {
    now += CYCLE_NANOS;
    return chip.read(now, address) & sheet.width.allOnes();
  }

  int readAt(int byteOffset) {
    return read(address(byteOffset));
  }

  void unlock() {
    write(sheet.isByteMode() ? 0xAAA : 0x555, 0xAA);
    write(sheet.isByteMode() ? 0x555 : 0x2AA, 0x55);
  }

  void command(int code) {
    unlock();
    write(sheet.isByteMode() ? 0xAAA : 0x555, code);
  }

  /** A one-cycle command, at an address that should not matter. */
  void anywhere(int code) {
    write(0x1234, code);
  }

  void program(int byteOffset, int value) {
    command(0xA0);
    write(address(byteOffset), cell(value));
  }

  void eraseChip() {
    command(0x80);
    command(0x10);
  }

  void eraseBlock(int byteOffset) {
    command(0x80);
    unlock();
    write(address(byteOffset), 0x30);
  }

  void suspendEraseOf(int byteOffset) {
    eraseBlock(byteOffset);
    waitMicros(1000);
    anywhere(0xB0);
    waitMicros(sheet.suspendMicros());
  }

  /** The address with these levels on A0 and up, inside the 4 KiB that hold the byte. */
  int lines(int byteOffset, int levels) {
    return address(byteOffset & ~0xFFF) + (sheet.isByteMode() ? 2 * levels : levels);
  }

  boolean isToggling(int byteOffset) {
    int first = readAt(byteOffset);
    return ((first ^ readAt(byteOffset)) & DQ6) != 0;
  }

  /** Asserts that an operation takes this long, to the microsecond. */
  void assertBusyFor(long micros) {
    waitMicros(micros - 1);
    assertThat(isToggling(FIRST)).as("busy just before %d µs", micros).isTrue();
    waitMicros(2);
    assertThat(isToggling(FIRST)).as("busy just after %d µs", micros).isFalse();
  }

  void assertHolds(int byteOffset, int value) {
    assertThat(readAt(byteOffset)).as("the cell at byte %X", byteOffset).isEqualTo(cell(value));
  }
}
