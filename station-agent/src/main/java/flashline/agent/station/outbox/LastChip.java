package flashline.agent.station.outbox;

import flashline.core.cycle.ChipIdentity;
import flashline.core.cycle.Failure;
import flashline.core.serial.Serial;
import org.jspecify.annotations.Nullable;

/**
 * The chip of a socket's last cycle, which may still be in it.
 *
 * @param firstSequence of the chip's first cycle, which a retest refers to
 * @param identity null if the chip never answered
 * @param failure null if the chip passed
 */
public record LastChip(
    int socket,
    long job,
    long firstSequence,
    String imageSha256,
    @Nullable Serial serial,
    @Nullable ChipIdentity identity,
    @Nullable Failure failure) {
  public boolean passed() {
    return failure == null;
  }
}
