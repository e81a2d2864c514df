package flashline.harness;

import flashline.core.part.BusWidth;
import flashline.core.part.Part;

/** The socket's adapter: wired for one width, and for a part whose timing the board must keep. */
public record Adapter(Part part, BusWidth width) {}
