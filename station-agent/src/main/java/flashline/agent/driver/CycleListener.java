package flashline.agent.driver;

import flashline.core.cycle.ChipIdentity;
import flashline.core.cycle.Step;
import flashline.core.image.ChipContents;

/** The other side of a cycle. It is called on the cycle's own thread. */
@FunctionalInterface
public interface CycleListener {
  /**
   * Gives the bytes for this chip. It is called once, after identification and the protection check
   * and before anything can change the chip. What it throws passes through, after power-down.
   */
  ChipContents beforeFirstWrite(ChipIdentity chip);

  /** Each step starts with 0 of 1, and a long one then counts its blocks or bytes. */
  default void progress(Step step, long done, long total) {}
}
