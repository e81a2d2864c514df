package flashline.agent.sim.serprog;

import flashline.core.json.Word;

/** What a server speaks. */
public enum Protocol implements Word {
  /** Standard serprog alone, like a hobby board. */
  PLAIN,
  /** With the extension of docs/hardware.md. */
  EXTENDED
}
