package flashline.db.record;

import flashline.core.cycle.SecurityCode;
import java.util.UUID;

/** What tells one chip from another. */
sealed interface ChipKey {
  /** The same chip, wherever and whenever the code is seen. */
  record ByCode(SecurityCode code) implements ChipKey {}

  /** A chip with no code is known only for as long as it stays at its socket. */
  record ByFirstCycle(UUID outbox, long sequence) implements ChipKey {}
}
