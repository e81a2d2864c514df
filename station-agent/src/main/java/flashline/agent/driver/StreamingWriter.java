package flashline.agent.driver;

import flashline.core.json.Hex;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Programs across a slow link: sends a whole chunk with a fixed wait after each cell, reads it
 * back, and makes up for the cells that were missed.
 *
 * <p>A cell that outlasts the wait makes the chip miss writes, and wake in the middle of a later
 * cell's sequence, where it takes that cell's data for a command. So before any data that would
 * begin a command, the stream waits out the datasheet's longest time. A slow cell can then only
 * leave others blank; it can never make a wrong cell be written.
 */
final class StreamingWriter implements ChunkWriter {
  /**
   * More misses than this are streamed again, more slowly, instead of costing a round trip each.
   */
  private static final int MOST_CELLS_POLLED = 32;

  private final Port port;
  private final Addressing addressing;
  private final PolledWriter polled;
  private final ArrayReader reader;
  private final long longestMicros;
  private long paceMicros;

  StreamingWriter(Port port, PolledWriter polled) {
    this.port = port;
    this.addressing = port.addressing();
    this.polled = polled;
    this.reader = new ArrayReader(port);
    this.longestMicros = port.programTime().maxMicros();
    this.paceMicros = slower(port.programTime().typicalMicros());
  }

  @Override
  public void write(Chunk chunk, byte[] data) {
    int[] missing = cellsToProgram(data);
    while (true) {
      stream(chunk, data, missing);
      missing = stillMissing(chunk, data, missing);
      if (missing.length <= MOST_CELLS_POLLED || paceMicros == longestMicros) {
        break;
      }
      paceMicros = slower(paceMicros);
    }
    for (int index : missing) {
      polled.program(cellAddress(chunk, index), addressing.valueAt(data, index));
    }
  }

  private long slower(long micros) {
    return Math.min(2 * micros, longestMicros);
  }

  /** Cells are named by the index of their first byte in the chunk. */
  private int[] cellsToProgram(byte[] data) {
    int step = port.width().bytesPerCell();
    return IntStream.iterate(0, index -> index < data.length, index -> index + step)
        .filter(index -> addressing.valueAt(data, index) != port.width().allOnes())
        .toArray();
  }

  private void stream(Chunk chunk, byte[] data, int[] cells) {
    for (int index : cells) {
      int value = addressing.valueAt(data, index);
      if (beginsCommand(value & 0xFF)) {
        port.delayMicros(polled.limitMicros());
      }
      polled.start(cellAddress(chunk, index), value);
      port.delayMicros(paceMicros);
    }
    port.delayMicros(longestMicros);
    settle(chunk);
  }

  private boolean beginsCommand(int lowByte) {
    return polled.usesBypass()
        ? lowByte == Commands.PROGRAM || lowByte == Commands.BYPASS_RESET
        : lowByte == Commands.FIRST_UNLOCK || lowByte == Commands.CFI_QUERY;
  }

  /** An error is only cleared here. Polling will meet the cell again, and name it. */
  private void settle(Chunk chunk) {
    StatusRegister.Result result = polled.awaitCell(cellAddress(chunk, 0));
    if (result == StatusRegister.Result.TIMEOUT) {
      String cell = "A cell in the %d bytes from %s";
      throw polled.timeout(
          cell.formatted(chunk.length(), Hex.format(chunk.byteOffset())), chunk.byteOffset());
    }
    if (result == StatusRegister.Result.ERROR) {
      port.clearError();
    }
  }

  private int[] stillMissing(Chunk chunk, byte[] data, int[] cells) {
    byte[] found = reader.readOnce(chunk);
    int[] missing =
        Arrays.stream(cells)
            .filter(index -> addressing.valueAt(found, index) != addressing.valueAt(data, index))
            .toArray();
    // A missed cell is blank. Anything else is a bad cell or a bad read, and must not be hidden.
    Arrays.stream(missing)
        .filter(index -> addressing.valueAt(found, index) != port.width().allOnes())
        .limit(MOST_CELLS_POLLED)
        .forEach(
            index -> reader.confirm(cellAddress(chunk, index), addressing.valueAt(found, index)));
    return missing;
  }

  private int cellAddress(Chunk chunk, int index) {
    return addressing.cellAddress(chunk.byteOffset() + index);
  }
}
