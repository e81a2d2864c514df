package flashline.agent.station.socket;

import flashline.agent.bus.Socket;
import flashline.agent.driver.ChipProbe;
import flashline.core.cycle.ChipIdentity;
import flashline.core.recipe.CycleSettings;
import java.util.Optional;

/** Notices a chip that has been put in. Only the socket's thread uses it. */
final class Detector {
  /** Pins touch before the lever is closed, so a chip must answer this many looks in a row. */
  private static final int STEADY_LOOKS = 5;

  private final Socket socket;
  private Optional<ChipIdentity> seen = Optional.empty();
  private int looksInRow;

  Detector(Socket socket) {
    this.socket = socket;
  }

  boolean findsSteadyChip(CycleSettings settings) {
    Optional<ChipIdentity> found = ChipProbe.identify(socket, settings);
    looksInRow = found.isPresent() && found.equals(seen) ? looksInRow + 1 : 1;
    seen = found;
    if (looksInRow < STEADY_LOOKS) {
      return false;
    }
    seen = Optional.empty();
    return true;
  }
}
