package flashline.agent.driver;

import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Offload;
import flashline.agent.bus.ProgramCommand;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.OptionalInt;

/** Lets the programmer program and poll by itself, and looks into any cell that it stops at. */
final class OffloadedWriter implements ChunkWriter {
  private final Addressing addressing;
  private final PolledWriter polled;
  private final Offload offload;
  private final ProgramCommand command;

  OffloadedWriter(Port port, PolledWriter polled, Offload offload) {
    this.addressing = port.addressing();
    this.polled = polled;
    this.offload = offload;
    this.command =
        new ProgramCommand(
            polled.usesBypass(),
            addressing.firstUnlock(),
            addressing.secondUnlock(),
            Duration.of(polled.limitMicros(), ChronoUnit.MICROS));
  }

  /** The programmer receives while it programs, and idles only between runs. */
  @Override
  public int chunkBytes() {
    return Chunk.MAX_BYTES;
  }

  @Override
  public void write(Chunk chunk, byte[] data) {
    int index = 0;
    while (index < data.length) {
      int first = addressing.cellAddress(chunk.byteOffset() + index);
      OptionalInt stop =
          offload.program(first, Arrays.copyOfRange(data, index, data.length), command);
      if (stop.isEmpty()) {
        return;
      }
      int stopIndex = addressing.byteOffset(stop.getAsInt()) - chunk.byteOffset();
      if (stopIndex < index || stopIndex >= data.length) {
        throw new EquipmentException("The programmer named a cell that it was not given.");
      }
      polled.finish(stop.getAsInt(), addressing.valueAt(data, stopIndex));
      index = stopIndex + addressing.width().bytesPerCell();
    }
  }
}
