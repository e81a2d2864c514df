package flashline.agent.station.socket;

import flashline.agent.bus.Socket;
import flashline.agent.driver.ChipProbe;
import flashline.agent.station.outbox.LastChip;
import flashline.core.cycle.ChipIdentity;
import flashline.core.image.ChipContents;
import flashline.core.recipe.CycleSettings;
import java.util.Optional;

/** Knows whether a socket still holds the chip of its last cycle. Only its thread uses it. */
final class Seat {
  /** A contact that bounces once is not a chip taken out. */
  private static final int EMPTY_LOOKS_FOR_REMOVAL = 3;

  private enum State {
    /** Nobody was watching, as after a restart. */
    UNKNOWN,
    /** The last chip is there. */
    TAKEN,
    /** A chip is there that looks like the last, but its image is gone and cannot be compared. */
    DOUBTFUL,
    /** The last chip was rejected and does not answer, so its removal cannot be seen. */
    MUTE,
    /** The last chip has been taken out. */
    FREE
  }

  private final int number;
  private final Socket socket;
  private final Workplace workplace;
  private State state = State.UNKNOWN;
  private int emptyLooks;

  Seat(int number, Socket socket, Workplace workplace) {
    this.number = number;
    this.socket = socket;
    this.workplace = workplace;
  }

  Optional<LastChip> lastChip() {
    return workplace.outbox().lastChip(number);
  }

  /** The last chip, while the socket should show its result. */
  Optional<LastChip> finishedChip() {
    return state == State.TAKEN || state == State.MUTE ? lastChip() : Optional.empty();
  }

  /** Whether a chip must be taken out before the next cycle. */
  boolean isTaken() {
    return state == State.TAKEN || state == State.DOUBTFUL;
  }

  void loseSight() {
    state = State.UNKNOWN;
  }

  void cycleEnded() {
    LastChip chip = lastChip().orElseThrow();
    emptyLooks = 0;
    state =
        chip.passed() || (chip.identity() != null && identify(chip).isPresent())
            ? State.TAKEN
            : State.MUTE;
  }

  /** A quick look, to be taken several times a second. */
  void watch() {
    if (state == State.UNKNOWN) {
      state = lastChip().map(this::examine).orElse(State.FREE);
    } else if (isTaken()) {
      LastChip chip = lastChip().orElseThrow();
      Optional<ChipIdentity> found = identify(chip);
      emptyLooks = found.isEmpty() ? emptyLooks + 1 : 0;
      boolean isAnother =
          found.isPresent() && chip.passed() && !found.get().equals(chip.identity());
      if (isAnother || emptyLooks >= EMPTY_LOOKS_FOR_REMOVAL) {
        state = State.FREE;
      }
    }
  }

  /** A thorough look, since chips can be swapped between two quick ones. */
  void checkForSwap() {
    if (isTaken()) {
      state = examine(lastChip().orElseThrow());
    }
  }

  /** A thorough look before a cycle of this job, since the last chip may have been put back. */
  void checkForReturn(long job) {
    Optional<LastChip> chip = lastChip().filter(last -> wouldBeKnownAgain(last, job));
    if (state == State.FREE && chip.isPresent()) {
      state = examine(chip.get());
    }
  }

  /** A reject may well be put back for another try, and a good chip for another job. */
  private static boolean wouldBeKnownAgain(LastChip chip, long job) {
    return chip.passed() && chip.job() == job && (chip.serial() != null || hasSecurityCode(chip));
  }

  private static boolean hasSecurityCode(LastChip chip) {
    return chip.identity() != null && chip.identity().securityCode() != null;
  }

  private State examine(LastChip chip) {
    emptyLooks = 0;
    if (identify(chip).filter(found -> found.equals(chip.identity())).isEmpty()) {
      return State.FREE;
    }
    // One reject with no security code cannot be told from the next chip of its part.
    if (hasSecurityCode(chip) || !chip.passed()) {
      return State.TAKEN;
    }
    Optional<ChipContents> image = workplace.images().load(chip.imageSha256());
    if (image.isEmpty()) {
      return State.DOUBTFUL;
    }
    ChipContents contents =
        chip.serial() == null ? image.get() : chip.serial().applyTo(image.get());
    return ChipProbe.holds(socket, settingsOf(chip).orElseThrow(), contents)
        ? State.TAKEN
        : State.FREE;
  }

  private Optional<ChipIdentity> identify(LastChip chip) {
    return settingsOf(chip).flatMap(settings -> ChipProbe.identify(socket, settings));
  }

  /** The agent may have been restarted with other sockets, which must not power that part. */
  private Optional<CycleSettings> settingsOf(LastChip chip) {
    return workplace
        .outbox()
        .settingsOf(chip)
        .filter(settings -> settings.runsOn(socket.capabilities()));
  }
}
