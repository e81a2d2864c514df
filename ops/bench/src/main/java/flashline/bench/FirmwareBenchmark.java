package flashline.bench;

import flashline.agent.bus.Socket;
import flashline.agent.bus.SocketKinds;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.image.ChipContents;
import flashline.core.part.BusWidth;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import flashline.core.recipe.CycleSettings;
import flashline.harness.Adapter;
import flashline.harness.EmulatedBoard;
import flashline.harness.Firmware;
import flashline.harness.Toolchain;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A whole cycle through the compiled firmware in simavr, by the microcontroller's clock. */
final class FirmwareBenchmark implements Benchmark {
  private static final double TARGET_SECONDS = 45;
  private static final double TARGET_RATIO = 3;
  private static final double NANOS_PER_SECOND = 1e9;

  private final Part part = PartCatalog.builtIn().get("M29F016D");
  private final byte[] image = Workload.image(part, part.sizeInBytes(), 1);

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
    double extended = cycleSeconds(firmware);
    double slower = cycleSeconds(firmware.atBaud(1_000_000));
    double plain = cycleSeconds(firmware.withoutExtension());
    return List.of(
        Figure.of("M29F016D, extension, 2 Mbaud", extended, "s").atMost(TARGET_SECONDS),
        Figure.of("M29F016D, extension, 1 Mbaud", slower, "s"),
        Figure.of("M29F016D, plain serprog, 2 Mbaud", plain, "s"),
        Figure.of("faster than plain by", plain / extended, "x").atLeast(TARGET_RATIO));
  }

  private double cycleSeconds(Firmware firmware) {
    SimulatedChip chip = SimulatedChip.of(part).build();
    Duration time;
    try (var board = EmulatedBoard.plugIn(firmware, new Adapter(part, BusWidth.X8));
        Socket socket = SocketKinds.open(board.socketSpec(), PartCatalog.builtIn()).get(0)) {
      board.insert(chip);
      Duration start = board.time();
      Workload.passingCycle(socket, CycleSettings.of(part, BusWidth.X8), ChipContents.of(image));
      time = board.time().minus(start);
    }
    Workload.requireHolds(chip, image);
    return time.toNanos() / NANOS_PER_SECOND;
  }
}
