package flashline.core.protocol;

import java.time.Instant;
import java.util.UUID;

/** A report, and from whom and when it came: one entry of a coordinator's journal. */
public record Received(String station, UUID outbox, Instant at, Report report) {}
