package flashline.bench;

import flashline.agent.bus.Bus;
import flashline.agent.bus.Socket;
import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.image.ChipContents;
import flashline.core.part.BusWidth;
import flashline.core.part.Feature;
import flashline.core.part.Part;
import flashline.core.part.PartCatalog;
import flashline.core.recipe.CycleSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A cycle's simulated device time, beside the datasheet's floor and beside the plain method. */
final class DeviceTimeBenchmark implements Benchmark {
  private static final double TARGET = 1.05;
  private static final double NANOS_PER_SECOND = 1e9;
  private static final int SMALL_IMAGE_BYTES = 4096;

  /** One chip, what it held, and what it is to hold. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Case(Part part, BusWidth width, byte[] before, byte[] image) {}

  @Override
  public String name() {
    return "device-time";
  }

  @Override
  public List<Figure> run() {
    List<Figure> figures = new ArrayList<>();
    double worst = 0;
    for (Part part : PartCatalog.builtIn().all()) {
      int size = part.sizeInBytes();
      for (BusWidth width : part.widths()) {
        String label = part.name() + " " + width.word();
        figures.addAll(compare(label + " blank", newCase(part, width, 0, size / 2)));
        figures.addAll(compare(label + " used", newCase(part, width, size, size / 2)));
        worst = Math.max(worst, worstOverFillings(part, width));
      }
    }
    figures.add(Figure.of("worst of all parts and fillings", worst, "x floor").atMost(TARGET));
    // The address lines cannot be proved without a programmed cell, and the floor allows for none.
    Case nothing = newCase(PartCatalog.builtIn().get("M29F016D"), BusWidth.X8, 0, 0);
    figures.add(
        Figure.of(
            "M29F016D blank, image all FF", cycleNanos(nothing) / floorNanos(nothing), "x floor"));
    return figures;
  }

  private static Case newCase(Part part, BusWidth width, int usedBytes, int imageBytes) {
    return new Case(
        part, width, Workload.image(part, usedBytes, 1), Workload.image(part, imageBytes, 2));
  }

  private static List<Figure> compare(String label, Case work) {
    double floor = floorNanos(work);
    return List.of(
        Figure.of(label + ": floor", floor / NANOS_PER_SECOND, "s"),
        Figure.of(label + ": cycle", cycleNanos(work) / floor, "x floor").atMost(TARGET),
        Figure.of(label + ": plain method", plainNanos(work) / floor, "x floor"));
  }

  private static double worstOverFillings(Part part, BusWidth width) {
    int size = part.sizeInBytes();
    double worst = 0;
    for (int usedBytes : new int[] {0, SMALL_IMAGE_BYTES, size / 2, size}) {
      for (int imageBytes : new int[] {SMALL_IMAGE_BYTES, size}) {
        Case work = newCase(part, width, usedBytes, imageBytes);
        worst = Math.max(worst, cycleNanos(work) / floorNanos(work));
      }
    }
    return worst;
  }

  /** From the part's data alone. Of the bus cycles that program a cell, only the writes count. */
  private static double floorNanos(Case work) {
    Part part = work.part();
    int bytesPerCell = work.width().bytesPerCell();
    long cycleNanos = part.timing().busCycleNanos();
    long cells =
        IntStream.range(0, part.sizeInBytes() / bytesPerCell)
            .filter(cell -> !isErased(work.image(), cell * bytesPerCell, bytesPerCell))
            .count();
    long usedBlocks =
        part.blocks().stream()
            .filter(block -> !isErased(work.before(), block.byteOffset(), block.sizeInBytes()))
            .count();
    int writesPerCell = part.has(Feature.UNLOCK_BYPASS) ? 2 : 4;
    long program =
        cells
            * (part.mode(work.width()).program().typical().toNanos() + writesPerCell * cycleNanos);
    long erase =
        Math.min(
            usedBlocks * part.timing().blockErase().typical().toNanos(),
            part.timing().chipErase().typical().toNanos());
    long twoReads = 2 * cycleNanos * part.sizeInBytes() / bytesPerCell;
    return (double) (program + erase + twoReads);
  }

  private static boolean isErased(byte[] bytes, int offset, int length) {
    return IntStream.range(offset, offset + length).allMatch(index -> bytes[index] == (byte) 0xFF);
  }

  private static double cycleNanos(Case work) {
    CycleSettings settings = CycleSettings.of(work.part(), work.width());
    return deviceNanos(
        work, socket -> Workload.passingCycle(socket, settings, ChipContents.of(work.image())));
  }

  private static double plainNanos(Case work) {
    return deviceNanos(
        work, socket -> PlainMethod.run(socket, work.part(), work.width(), work.image()));
  }

  /** By the socket's clock, from before power-up to after power-down. */
  private static double deviceNanos(Case work, Consumer<Socket> method) {
    SimulatedChip chip = SimulatedChip.of(work.part()).contents(work.before()).build();
    Socket socket = SimulatedSocket.holding(chip);
    method.accept(socket);
    Workload.requireHolds(chip, work.image());
    try (Bus bus = socket.powerUp(work.part(), work.width())) {
      return (double) bus.nanoTime();
    }
  }
}
