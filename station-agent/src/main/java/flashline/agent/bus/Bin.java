package flashline.agent.bus;

import flashline.core.json.Word;

/** Where a finished chip goes. */
public enum Bin implements Word {
  PASS,
  REJECT
}
