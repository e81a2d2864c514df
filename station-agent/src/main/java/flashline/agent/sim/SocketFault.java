package flashline.agent.sim;

import java.time.Duration;

/** What may be wrong between a programmer and a good chip. Lines are counted as the bus counts. */
public sealed interface SocketFault {
  /** The chip sees this address line always at one level. */
  record DeadAddressLine(int line, boolean high) implements SocketFault {}

  /** This data line is always at one level, in both directions. */
  record DeadDataLine(int line, boolean high) implements SocketFault {}

  /** After so many good writes, so many are lost. */
  record DirtyContact(long goodWrites, long lostWrites) implements SocketFault {}

  /** Each read has one bit flipped, with this probability. */
  record NoisyReads(double probability, long seed) implements SocketFault {}

  /** The supply falls below the lock-out voltage for a moment, this long after each power-up. */
  record SupplyDip(Duration after) implements SocketFault {}
}
