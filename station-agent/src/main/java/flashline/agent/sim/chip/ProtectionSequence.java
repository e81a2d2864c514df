package flashline.agent.sim.chip;

import flashline.core.part.BusMode;
import java.time.Duration;

/** The in-system commands that protect and unprotect: 60h twice starts a pulse, and 40h ends it. */
final class ProtectionSequence {
  private static final int A1_A0 = 0b11;
  private static final int A1_ONLY = 0b10;
  private static final int A6 = 0x40;
  private static final int CYCLES_TO_START = 2;

  private final ProtectionLatches latches;
  private final BusMode mode;
  private int startCycles;
  private long pulseStartedAt;
  private int pulseCellAddress;

  ProtectionSequence(ProtectionLatches latches, BusMode mode) {
    this.latches = latches;
    this.mode = mode;
  }

  /** Returns whether the write belongs to the sequence. Any other write ends it without effect. */
  boolean takes(long now, int cellAddress, int code) {
    boolean addressed = latches.activeMethod() != null && (lines(cellAddress) & A1_A0) == A1_ONLY;
    if (addressed && code == Codes.PROTECTION_PULSE) {
      startCycles++;
      pulseStartedAt = now;
      pulseCellAddress = cellAddress;
      return true;
    }
    boolean verifies = addressed && code == Codes.PROTECTION_VERIFY;
    if (verifies && startCycles >= CYCLES_TO_START) {
      endPulse(Duration.ofNanos(now - pulseStartedAt));
    }
    startCycles = 0;
    return verifies;
  }

  private void endPulse(Duration length) {
    if ((lines(pulseCellAddress) & A6) == 0) {
      latches.protectPulse(pulseCellAddress * mode.width().bytesPerCell(), length);
    } else {
      latches.unprotectPulse(length);
    }
  }

  /** The address from A0 up. */
  private int lines(int cellAddress) {
    return cellAddress / mode.queryStride();
  }
}
