package flashline.agent.sim;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashline.agent.bus.Bin;
import flashline.agent.bus.EquipmentException;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.cycle.SecurityCode;
import flashline.core.json.Json;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file with one line for each chip that left a socket, taken from the chip itself. */
final class Tray {
  private record Line(Bin bin, @Nullable SecurityCode securityCode, String sha256) {}

  private final File file;

  /** Creates the file if need be, so that a wrong path is refused before any chip is made. */
  Tray(File file) throws IOException {
    this.file = file;
    append(new byte[0]);
  }

  void add(SimulatedChip chip, Bin bin) {
    String line = Json.text(new Line(bin, chip.securityCode(), chip.sha256())) + "\n";
    try {
      append(line.getBytes(UTF_8));
    } catch (IOException e) {
      throw new EquipmentException("The tray cannot be written: %s.".formatted(e.getMessage()), e);
    }
  }

  /**
   * One write in append mode, so a line is whole or absent, and those of other sockets and
   * processes never mix with it. Unlike a channel, this stream is not closed by an interrupt.
   */
  private void append(byte[] bytes) throws IOException {
    try (FileOutputStream out = new FileOutputStream(file, /* append= */ true)) {
      out.write(bytes);
      // The records that are held against the tray outlast a crash, so it must too. A pipe cannot
      // be synced.
      if (file.isFile()) {
        out.getFD().sync();
      }
    }
  }
}
