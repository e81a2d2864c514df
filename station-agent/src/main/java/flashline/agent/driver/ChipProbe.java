package flashline.agent.driver;

import flashline.agent.bus.EquipmentException;
import flashline.agent.bus.Socket;
import flashline.core.cycle.ChipIdentity;
import flashline.core.cycle.FailureCode;
import flashline.core.image.ChipContents;
import flashline.core.part.Block;
import flashline.core.recipe.CycleSettings;
import java.util.List;
import java.util.Optional;

/**
 * Looks at a socket between cycles, without changing the chip. Trouble with the programmer throws
 * {@link EquipmentException}.
 */
public final class ChipProbe {
  private ChipProbe() {}

  /**
   * Who is in the socket, even if it is the wrong part. Empty if nothing answers steadily: the
   * socket is empty, or its chip is not fully seated.
   */
  public static Optional<ChipIdentity> identify(Socket socket, CycleSettings settings) {
    try {
      return Optional.of(Chip.use(socket, settings, Chip::identity));
    } catch (ChipFailure failure) {
      throwIfNotAboutTheChip(failure);
      return failure.identity();
    }
  }

  /**
   * Whether the socket has a chip of an accepted part with these contents outside the preserved
   * blocks.
   */
  public static boolean holds(Socket socket, CycleSettings settings, ChipContents contents) {
    try {
      return Chip.use(socket, settings, chip -> verify(chip, settings, contents));
    } catch (ChipFailure failure) {
      throwIfNotAboutTheChip(failure);
      return false;
    }
  }

  private static boolean verify(Chip chip, CycleSettings settings, ChipContents contents) {
    List<Block> written =
        chip.part().blocks().stream()
            .filter(block -> !settings.preserveBlocks().contains(block.number()))
            .toList();
    chip.verify(contents, written, ProgressMeter.NONE);
    chip.confirmContact();
    return true;
  }

  /** A look that was never finished must not be taken for "the chip is gone". */
  private static void throwIfNotAboutTheChip(ChipFailure failure) {
    if (failure.code() == FailureCode.UNSUPPORTED || Thread.currentThread().isInterrupted()) {
      throw new EquipmentException(String.valueOf(failure.getMessage()), failure);
    }
  }
}
