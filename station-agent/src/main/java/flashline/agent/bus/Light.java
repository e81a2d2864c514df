package flashline.agent.bus;

import flashline.core.json.Word;

/** What a socket shows its operator. */
public enum Light implements Word {
  OFF,
  BUSY,
  PASS,
  REJECT
}
