package flashline.cli.bench;

import flashline.agent.sim.SimulatedSocket;
import flashline.agent.sim.SocketFault;
import flashline.agent.sim.chip.ChipBuilder;
import flashline.agent.sim.chip.Defect;
import flashline.agent.sim.chip.Defect.Symptom;
import flashline.agent.sim.chip.SimulatedChip;
import flashline.core.error.BadInputException;
import flashline.core.json.Hex;
import flashline.core.json.Word;
import flashline.core.part.Block;
import flashline.core.part.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What {@code flashline sim --trouble} does to the chip and its socket. */
final class Troubles {
  private static final int ALL_BITS = 0xFF;
  private static final int LOWEST_BIT = 0x01;
  private static final int DATA_LINES = 16;
  private static final double WEAK_CELL_MISREADS = 0.5;
  private static final double SLOW_CELLS = 0.01;
  private static final double NOISY_SHARE = 1e-4;

  private enum Kind implements Word {
    EMPTY(false),
    SLOW(false),
    NOISY_READS(false),
    STUCK_CELL(true),
    SILENT_CELL(true),
    HUNG_CELL(true),
    WEAK_CELL(true),
    STUCK_BLOCK(true),
    HUNG_BLOCK(true),
    DEAD_ADDRESS_LINE(true),
    DEAD_DATA_LINE(true),
    DIRTY_CONTACT(true);

    final boolean takesNumber;

    Kind(boolean takesNumber) {
      this.takesNumber = takesNumber;
    }
  }

  private final Part part;
  private final List<Defect> defects = new ArrayList<>();
  private final List<SocketFault> faults = new ArrayList<>();
  private boolean emptySocket;

  /** Reads values of the form {@code KIND[=NUMBER]}. */
  Troubles(List<String> values, Part part) {
    this.part = part;
    for (String value : values) {
      try {
        add(value.split("=", 2));
      } catch (BadInputException e) {
        throw new BadInputException("--trouble %s: %s".formatted(value, e.getMessage()), e);
      }
    }
  }

  /** Makes the chip, and seats it unless the socket is to be empty. */
  Optional<SimulatedChip> seat(ChipBuilder builder, SimulatedSocket socket) {
    if (emptySocket) {
      return Optional.empty();
    }
    SimulatedChip chip = builder.with(defects.toArray(Defect[]::new)).build();
    socket.insert(chip, faults.toArray(SocketFault[]::new));
    return Optional.of(chip);
  }

  private void add(String[] kindAndNumber) {
    Kind kind = Word.parse(Kind.class, kindAndNumber[0].strip());
    if (kind.takesNumber != (kindAndNumber.length == 2)) {
      throw new BadInputException(
          "write it as %s%s.".formatted(kind.word(), kind.takesNumber ? "=NUMBER" : " alone"));
    }
    add(kind, kind.takesNumber ? Hex.parseInt(kindAndNumber[1]) : 0);
  }

  private void add(Kind kind, int number) {
    switch (kind) {
      case EMPTY -> emptySocket = true;
      case SLOW -> defects.add(new Defect.SlowChip(SLOW_CELLS));
      case NOISY_READS -> faults.add(new SocketFault.NoisyReads(NOISY_SHARE, 0));
      case STUCK_CELL -> addCell(number, Symptom.ERROR);
      case SILENT_CELL -> addCell(number, Symptom.SILENCE);
      case HUNG_CELL -> addCell(number, Symptom.HANG);
      case WEAK_CELL ->
          defects.add(new Defect.UnstableCell(address(number), LOWEST_BIT, WEAK_CELL_MISREADS));
      case STUCK_BLOCK -> addBlock(number, Symptom.ERROR);
      case HUNG_BLOCK -> addBlock(number, Symptom.HANG);
      case DEAD_ADDRESS_LINE ->
          faults.add(new SocketFault.DeadAddressLine(addressLine(number), false));
      case DEAD_DATA_LINE ->
          faults.add(new SocketFault.DeadDataLine(below(DATA_LINES, number, "data line"), false));
      case DIRTY_CONTACT -> faults.add(new SocketFault.DirtyContact(number, 1));
    }
  }

  private void addCell(int number, Symptom symptom) {
    defects.add(new Defect.NeverPrograms(address(number), ALL_BITS, symptom));
  }

  private void addBlock(int number, Symptom symptom) {
    Block block = part.blocks().get(below(part.blocks().size(), number, "block"));
    defects.add(new Defect.NeverErases(block.byteOffset(), LOWEST_BIT, symptom));
  }

  private int address(int number) {
    return below(part.sizeInBytes(), number, "address");
  }

  private int addressLine(int number) {
    return below(part.addressLines(part.widths().get(0)), number, "address line");
  }

  private static int below(int count, int number, String thing) {
    if (number >= count) {
      throw new BadInputException(
          "the last %s is %d (%s).".formatted(thing, count - 1, Hex.format(count - 1)));
    }
    return number;
  }
}
