package flashline.agent.sim.chip;

import flashline.core.part.BusMode;
import flashline.core.part.BusWidth;
import flashline.core.part.Feature;
import flashline.core.part.Part;

/**
 * Turns bus writes into commands, and sends bus reads to what the last command chose. It lasts from
 * a power-up or reset to the next.
 *
 * <p>The state that changes for every cell is primitive, because storing a reference costs a
 * garbage collector's barrier, and a chip has millions of cells.
 */
final class CommandInterface {
  private enum Mode {
    READ,
    AUTO_SELECT,
    CFI,
    CFI_FROM_AUTO_SELECT,
    PROTECTION_VERIFY
  }

  private static final int CFI_QUERY_ADDRESS = 0x55;

  private final Part part;
  private final BusMode bus;
  private final Controller controller;
  private final Identification identification;
  private final ProtectionSequence protection;
  private final int cellShift;
  private final int dataMask;
  private final int addressMask;

  /** Commands are decoded from only as many lines as the unlock addresses have. */
  private final int commandAddressMask;

  private Mode mode = Mode.READ;
  private int unlockCycles;
  private boolean eraseSetUp;
  private boolean programSetUp;
  private boolean bypass;
  private boolean bypassResetSetUp;

  CommandInterface(Die die, BusMode bus) {
    this.bus = bus;
    part = die.part();
    controller = new Controller(die, bus);
    identification = new Identification(die, bus);
    protection = new ProtectionSequence(die.protection(), bus);
    cellShift = Integer.numberOfTrailingZeros(bus.width().bytesPerCell());
    dataMask = bus.width().allOnes();
    addressMask = (1 << part.addressLines(bus.width())) - 1;
    commandAddressMask = 2 * Integer.highestOneBit(bus.firstUnlockAddress()) - 1;
  }

  BusWidth width() {
    return bus.width();
  }

  Controller controller() {
    return controller;
  }

  boolean showsPlainArray(long now) {
    return !controller.isBusy(now) && mode == Mode.READ && controller.showsPlainArray();
  }

  /** The levels of all 16 data lines. */
  int read(long now, int address) {
    int cellAddress = address & addressMask;
    int value;
    if (controller.isBusy(now)) {
      value = controller.readStatus(now, cellAddress << cellShift);
    } else if (mode == Mode.READ) {
      value = controller.readArray(now, cellAddress << cellShift);
    } else {
      value =
          inCfi()
              ? identification.readCfi(cellAddress)
              : identification.readAutoSelect(cellAddress);
    }
    return (value & dataMask) | (Pins.FLOATING & ~dataMask);
  }

  void write(long now, int address, int value) {
    int cellAddress = address & addressMask;
    int code = value & 0xFF;
    if (controller.interceptsWrite(now, cellAddress << cellShift, code)) {
      return;
    }
    if (programSetUp) {
      programSetUp = false;
      controller.program(now, cellAddress << cellShift, value & dataMask);
    } else if (bypass) {
      writeInBypass(code);
    } else {
      decode(now, cellAddress, code);
    }
  }

  private void writeInBypass(int code) {
    if (bypassResetSetUp) {
      bypassResetSetUp = false;
      bypass = code != Codes.BYPASS_RESET_CONFIRM;
    } else {
      programSetUp = code == Codes.PROGRAM;
      bypassResetSetUp = code == Codes.BYPASS_RESET;
    }
  }

  private void decode(long now, int cellAddress, int code) {
    if (acceptsSequences() && continuesUnlock(cellAddress, code)) {
      unlockCycles++;
      return;
    }
    boolean begun = unlockCycles > 0 || eraseSetUp;
    boolean unlocked = unlockCycles == 2;
    boolean erasing = eraseSetUp;
    unlockCycles = 0;
    eraseSetUp = false;
    if (!begun) {
      singleCycleCommand(now, cellAddress, code);
      return;
    }
    enter(Mode.READ);
    if (unlocked && erasing) {
      eraseCommand(now, cellAddress, code);
    } else if (unlocked && isAt(cellAddress, bus.firstUnlockAddress())) {
      unlockedCommand(code);
    }
  }

  private boolean continuesUnlock(int cellAddress, int code) {
    return switch (unlockCycles) {
      case 0 -> code == Codes.FIRST_UNLOCK && isAt(cellAddress, bus.firstUnlockAddress());
      case 1 -> code == Codes.SECOND_UNLOCK && isAt(cellAddress, bus.secondUnlockAddress());
      default -> false;
    };
  }

  private void singleCycleCommand(long now, int cellAddress, int code) {
    if (protection.takes(now, cellAddress, code)) {
      enter(Mode.PROTECTION_VERIFY);
    } else if (code == Codes.READ_RESET) {
      enter(mode == Mode.CFI_FROM_AUTO_SELECT ? Mode.AUTO_SELECT : Mode.READ);
    } else if (isCfiQuery(cellAddress, code) && !inCfi()) {
      enter(mode == Mode.AUTO_SELECT ? Mode.CFI_FROM_AUTO_SELECT : Mode.CFI);
    } else if (code == Codes.ERASE_RESUME && mode == Mode.READ && controller.hasSuspendedErase()) {
      controller.resumeErase(now);
    } else if (acceptsSequences()) {
      enter(Mode.READ);
    }
  }

  private void unlockedCommand(int code) {
    boolean suspended = controller.hasSuspendedErase();
    switch (code) {
      case Codes.PROGRAM -> programSetUp = true;
      case Codes.AUTO_SELECT -> enter(Mode.AUTO_SELECT);
      case Codes.ERASE_SETUP -> eraseSetUp = !suspended;
      case Codes.UNLOCK_BYPASS ->
          bypass = part.has(suspended ? Feature.BYPASS_IN_ERASE_SUSPEND : Feature.UNLOCK_BYPASS);
      default -> {
        // Read/Reset and anything unknown leave the chip in read mode.
      }
    }
  }

  private void eraseCommand(long now, int cellAddress, int code) {
    if (code == Codes.BLOCK_ERASE) {
      controller.eraseBlock(now, cellAddress << cellShift);
    } else if (code == Codes.CHIP_ERASE && isAt(cellAddress, bus.firstUnlockAddress())) {
      controller.eraseChip(now);
    }
  }

  private boolean acceptsSequences() {
    return mode == Mode.READ
        || (mode == Mode.AUTO_SELECT && part.has(Feature.COMMAND_LEAVES_AUTO_SELECT));
  }

  private boolean isCfiQuery(int cellAddress, int code) {
    return code == Codes.CFI_QUERY
        && part.cfi() != null
        && isAt(cellAddress, CFI_QUERY_ADDRESS * bus.queryStride());
  }

  private boolean inCfi() {
    return mode == Mode.CFI || mode == Mode.CFI_FROM_AUTO_SELECT;
  }

  private boolean isAt(int cellAddress, int commandAddress) {
    return (cellAddress & commandAddressMask) == commandAddress;
  }

  private void enter(Mode next) {
    if (mode != next) {
      mode = next;
    }
  }
}
