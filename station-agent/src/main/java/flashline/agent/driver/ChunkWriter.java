package flashline.agent.driver;

import flashline.agent.bus.Offload;
import java.util.Optional;

/** A way of programming blank cells. Erased values are skipped. */
interface ChunkWriter {
  void write(Chunk chunk, byte[] data);

  default int chunkBytes() {
    return Chunk.USUAL_BYTES;
  }

  /** The fastest way that the bus allows. */
  static ChunkWriter fastest(Port port, PolledWriter polled) {
    Optional<Offload> offload = port.bus().offload();
    if (offload.isPresent()) {
      return new OffloadedWriter(port, polled, offload.get());
    }
    return port.bus().isRemote() ? new StreamingWriter(port, polled) : polled;
  }
}
