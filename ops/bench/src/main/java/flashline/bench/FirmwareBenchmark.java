package flashline.bench;

import flashline.agent.bus.Socket;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.image.ChipContents;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import flashline.core.recipe.CycleSettings;
import flashline.harness.Adapter;
import flashline.harness.Firmware;
import flashline.harness.LockstepBoard;
import flashline.harness.Toolchain;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A whole cycle through the compiled firmware in simavr, by the microcontroller's clock. */
final class FirmwareBenchmark implements Benchmark {
  private static final double TARGET_SECONDS = 45;
  private static final double TARGET_RATIO = 3;
  private static final int BITS_PER_BYTE_SENT = 10;
  private static final double NANOS_PER_SECOND = 1e9;

  private final Part part = PartCatalog.builtIn().get("M29F016D");
  private final byte[] image = Workload.image(part, part.sizeInBytes(), 1);

  private record Cost(double seconds, long bytesSent) {}

  @Override
  public String name() {
    return "firmware";
  }

  @Override
  public List<Figure> run() {
    Optional<String> missing = Toolchain.missing();
    if (missing.isPresent()) {
      throw new IllegalStateException(missing.get() + " is not installed; .ci/run installs it");
    }
    Firmware firmware = Firmware.standard();
    Cost extended = cycle(firmware);
    Cost slower = cycle(firmware.atBaud(1_000_000));
    Cost plain = cycle(firmware.withoutExtension());
    // No firmware could take less with plain serprog, so this baseline owes nothing to ours.
    double wireSeconds = (double) plain.bytesSent() * BITS_PER_BYTE_SENT / firmware.baud();
    return List.of(
        Figure.of("extension, 2 Mbaud", extended.seconds(), "s").atMost(TARGET_SECONDS),
        Figure.of("extension, 1 Mbaud", slower.seconds(), "s"),
        Figure.of("plain serprog, 2 Mbaud", plain.seconds(), "s"),
        Figure.of("plain serprog, its requests on the wire", wireSeconds, "s"),
        Figure.of("faster than plain by", plain.seconds() / extended.seconds(), "x")
            .atLeast(TARGET_RATIO),
        Figure.of("faster than plain's wire time by", wireSeconds / extended.seconds(), "x"));
  }

  private Cost cycle(Firmware firmware) {
    SimulatedChip chip = SimulatedChip.of(part).build();
    LockstepBoard board = new LockstepBoard(firmware, new Adapter(part, BusWidth.X8), chip);
    Duration time;
    try (Socket socket = board.connect()) {
      Duration start = board.time();
      Workload.passingCycle(socket, CycleSettings.of(part, BusWidth.X8), ChipContents.of(image));
      time = board.time().minus(start);
    }
    Workload.requireHolds(chip, image);
    return new Cost(time.toNanos() / NANOS_PER_SECOND, board.bytesSent());
  }
}
